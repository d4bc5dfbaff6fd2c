/** What an audit gives. It is plain data, and `--output=json` prints it as it is. */
import type { ListKey } from "./Facts.js"

/** What a finding is about. */
export type Kind = "input" | "package" | "output" | "variable" | "difference"

/** An entry of `inputs` for which no exclusion holds. */
export interface InputGroup {
  readonly mode: "jit"
  readonly globs: ReadonlyArray<string>
}

export type Change =
  | { readonly key: ListKey; readonly add: ReadonlyArray<string | InputGroup> }
  | { readonly key: "dependencyInputs" | "cutoff" | "cache"; readonly set: boolean }

/** A change to the task's config. `line` shows it, with `...` for what a list has already. */
export type Mend = Change & { readonly line: string }

/** Something that a task did, and that its config does not account for. */
export interface Finding {
  readonly task: string
  readonly kind: Kind
  /** Paths from the root, variables, or one package. */
  readonly names: ReadonlyArray<string>
  /** The files behind a name that is no path: those read of the package, or the one that read the variables. */
  readonly files: ReadonlyArray<string>
  readonly why: string
  readonly mend: Mend
}

/** A finding that the config accepts. */
export interface AcceptedFinding {
  readonly task: string
  readonly kind: Kind
  readonly names: ReadonlyArray<string>
  readonly reason: string
}

/** Something worth knowing, which is no fault. */
export interface Advice {
  readonly task: string
  readonly text: string
  readonly line?: string | undefined
}

/** Why something may have gone unseen. Without a task, it holds for all. */
export interface Gap {
  readonly task?: string | undefined
  readonly reason: string
}

/** What an audit has found. */
export interface Report {
  /** There is no finding, and no gap. */
  readonly clean: boolean
  readonly readsObserved: boolean
  /** The tasks that were checked. */
  readonly tasks: ReadonlyArray<string>
  readonly findings: ReadonlyArray<Finding>
  readonly accepted: ReadonlyArray<AcceptedFinding>
  readonly incomplete: ReadonlyArray<Gap>
  readonly advice: ReadonlyArray<Advice>
}

/** Whether a name is still to be reported: false for one that the config accepts. */
export type IsOpen = (kind: Kind, name: string) => boolean
