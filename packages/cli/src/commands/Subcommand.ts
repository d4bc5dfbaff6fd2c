/** What a subcommand is, and what it is given. */
import type { Recorder } from "@gantry/node/replay/Recorder.js"
import type { Flag } from "../flags/Flag.js"
import type { Arguments } from "../flags/Parse.js"
import type { Terminal } from "../terminal/Terminal.js"
import type { Project } from "./Project.js"

export interface Setting {
  readonly terminal: Terminal
  /** The folder of the bin, absolute. */
  readonly dist: string
  /** Observes the run, for the bin to replay. */
  readonly replay?: Recorder | undefined
}

export interface Invocation extends Setting {
  readonly args: Arguments
  /** The run goes on, and reruns what changes. */
  readonly watch?: boolean
  /** Finds the project on the first call. Throws a `UserError` if there is none. */
  readonly project: () => Project
  /** The same, for a subcommand that also works outside a project. */
  readonly findProject: () => Project | undefined
}

export interface Subcommand {
  readonly usage: string
  /** A paragraph for the help, after the usage. */
  readonly about?: string
  readonly flags: ReadonlyArray<Flag>
  /** Headings for the help, each with some of the flags. The flags in no group come last. */
  readonly groups?: Readonly<Record<string, ReadonlyArray<Flag>>>
  /** The words that may come first, for completion. */
  readonly verbs?: ReadonlyArray<string>
  /** Flags outside the table are passed over. */
  readonly lenient?: boolean
  readonly examples: ReadonlyArray<readonly [line: string, meaning: string]>
  /** Gives the exit code. */
  readonly execute: (invocation: Invocation) => Promise<number>
}

/** What is known of a subcommand before its file is loaded. */
export interface Entry {
  readonly name: string
  /** Empty for one that the help leaves out. */
  readonly summary: string
  /** A user's task of the same name wins. True for the subcommands that Turborepo lacks, where it would run the task. `in code` keeps Turborepo's other names free for modes. */
  readonly yields: boolean | "in code"
  /** `--config` names a file of its own, unless that is called like a pipeline's. */
  readonly ownsConfig?: boolean
  readonly load: () => Promise<Subcommand>
}

/** The first entry is the one that needs no name. */
export type Registry = readonly [Entry, ...Array<Entry>]
