/** What the parts of the cache share during one run. Nothing here touches the disk until it is asked for. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import { Scanner } from "../files/Scanner.js"
import * as Selector from "../files/Selector.js"
import type { CacheSpec, FileSet, Node, Plan, TaskRef } from "../plan/Plan.js"
import type { Emit } from "../events/RunEvent.js"
import type { FilesService } from "../services/Files.js"
import type { HostService } from "../services/Host.js"
import type { OpenStore, Owner, StoreError, StoreService } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import * as Wildcards from "../text/Wildcards.js"
import type { Fingerprint } from "./Fingerprint.js"
import type { Remote } from "./Remote.js"

export const DEFAULT_DIRECTORY = ".gantry/cache"
export const DEFAULT_MAX_BYTES = 10 * 1024 ** 3

const LARGE_PLAN = 250

/** Rewrites one command's output on its way into the store. It may hold bytes back until `end`. */
export interface LogFilter {
  readonly push: (bytes: Uint8Array) => Uint8Array
  readonly end: () => Uint8Array
}

export interface Options {
  /** Relative to the plan's root. */
  readonly directory?: string | undefined
  /** Of the local store. Both are on by default. */
  readonly read?: boolean | undefined
  readonly write?: boolean | undefined
  /** The remote cache is not read either. */
  readonly force?: boolean | undefined
  readonly maxBytes?: number | undefined
  readonly maxAgeMs?: number | undefined
  /** For processes that write to a terminal, which has one stream. */
  readonly logFilter?: (() => LogFilter) | undefined
  /**
   * On a worker: the node that is to run whatever is stored, and who is told of each miss before anything is done,
   * with what kept an entry from being restored.
   */
  readonly errand?:
    | { readonly node: number; readonly onMiss: (node: number, fingerprint: Fingerprint, obstacle?: string) => void }
    | undefined
}

export interface Surroundings {
  readonly plan: Plan
  readonly host: HostService
  readonly hostEnv: () => Readonly<Record<string, string>>
  readonly files: FilesService
  readonly store: StoreService
  readonly emit: Emit
  readonly drained: Effect.Effect<void>
}

/** A node that has a key. */
export interface Subject {
  readonly index: number
  readonly task: TaskRef
  readonly spec: CacheSpec
  readonly owner: Owner
}

export const ownerOf = ({ root }: Plan, { task, cache }: Node): Owner | undefined =>
  cache && { name: cache.name, mode: task.mode, cwd: Paths.relative(root, cache.outputs.cwd) }

/** How a manifest names another task. */
export const nameOf = ({ owner }: Subject): string => `${owner.name}#${owner.mode}`

const sharedSets = (plan: Plan): Set<FileSet> => {
  const seen = new Set<FileSet>()
  const shared = new Set<FileSet>()
  for (const { cache } of plan.nodes) {
    for (const input of cache?.inputs ?? [])
      if (input._tag === "Files") (seen.has(input.files) ? shared : seen).add(input.files)
  }
  return shared
}

export class Session {
  readonly plan: Plan
  readonly host: HostService
  readonly files: FilesService
  readonly emit: Emit
  readonly store: OpenStore
  readonly scanner: Scanner
  /** Whether this run has added to the store. */
  stored = false
  remote: Remote | undefined
  /** Nodes that the user has restarted, for which no entry is read. */
  readonly forced = new Set<number>()
  private shared: ReadonlySet<FileSet> | undefined
  private readonly subjects: Array<Subject | undefined> = []
  /** For each node that has hit or was stored, the keys of the entries that hold its result. */
  readonly entryKeys: Array<ReadonlyArray<string> | undefined> = []
  private readonly warned = new Set<string>()
  private readonly digests = new Map<string, string>()
  private readonly declarations = new Map<string, Env>()
  private readonly unmatched = new Map<string, { readonly task: TaskRef; readonly text: string; count: number }>()
  private claims: Map<string, Array<{ readonly id: string; readonly selector: Selector.Selector }>> | undefined

  constructor(
    readonly around: Surroundings,
    readonly options: Options,
  ) {
    const { plan, files } = around
    const cacheDirectory = Paths.resolve(plan.root, options.directory ?? DEFAULT_DIRECTORY)
    this.plan = plan
    this.host = around.host
    this.files = files
    this.emit = around.emit
    this.store = around.store.open(cacheDirectory)
    this.scanner = new Scanner({ files, root: plan.root, cacheDirectory: this.store.directory }, this.store, {
      env: around.hostEnv,
      isShared: (set) => (this.shared ??= sharedSets(plan)).has(set),
      large: plan.nodes.length >= LARGE_PLAN,
    })
  }

  subject(index: number): Subject | undefined {
    const node = this.plan.nodes[index]!
    return (this.subjects[index] ??= node.cache && {
      index,
      task: node.task,
      spec: node.cache,
      owner: ownerOf(this.plan, node)!,
    })
  }

  /** A short digest of a setting, which most tasks of a run share. */
  digest(text: string): string {
    let digest = this.digests.get(text)
    if (digest === undefined) this.digests.set(text, (digest = this.files.hash(text).slice(0, 32)))
    return digest
  }

  /** The host's variables that these patterns name. */
  declared(patterns: ReadonlyArray<string>): Env {
    if (patterns.length === 0) return {}
    const id = patterns.join("\0")
    if (!this.declarations.has(id)) {
      const matches = Wildcards.matcher(patterns, this.host.platform === "win32")
      this.declarations.set(
        id,
        Object.fromEntries(Object.entries(this.around.hostEnv()).filter(([name]) => matches(name))),
      )
    }
    return this.declarations.get(id)!
  }

  /** Whether another command, in any mode, declares this path among its outputs. */
  contested({ owner, spec }: Subject, path: string): boolean {
    const self = `${owner.name}\0${owner.mode}\0${spec.outputs.cwd}`
    // Two tasks may have the same name and folder.
    return this.claimants(path).some((claim, _, [first]) => claim.id !== self || claim !== first)
  }

  /** Whether any command does. */
  isOutput(path: string): boolean {
    return this.claimants(path).length > 0
  }

  private claimants(path: string): Array<{ readonly id: string }> {
    if (this.claims === undefined) {
      this.claims = new Map()
      for (const { name, mode, outputs } of this.plan.claims()) {
        const claim = { id: `${name}\0${mode}\0${outputs.cwd}`, selector: Selector.make(this.files, outputs) }
        for (const { base } of claim.selector.include)
          if (!this.claims.get(base)?.push(claim)) this.claims.set(base, [claim])
      }
    }
    const absolute = Paths.resolve(this.plan.root, path)
    return Paths.ancestors(absolute)
      .flatMap((base) => this.claims?.get(base) ?? [])
      .filter(({ selector }) => Selector.selects(selector, absolute))
  }

  /** Each `kind` of warning is given once in a run. */
  warn(task: TaskRef | undefined, message: string, kind = `${task?.id} ${message}`): void {
    if (this.warned.has(kind)) return
    this.warned.add(kind)
    this.emit({ _tag: "Warning", task, message })
  }

  /** A store that cannot be written fails every task alike, so that is one warning for the run. */
  tolerate<A>(effect: Effect.Effect<A, StoreError>): Effect.Effect<A | undefined> {
    return Effect.catchAll(effect, ({ message }) => {
      this.warn(
        undefined,
        `The cache in ${this.store.directory} cannot be written, so results are not stored: ${message}`,
        "unwritable",
      )
      return Effect.succeed(undefined)
    })
  }

  /** One config gives its globs to many packages, so these are gathered for `reportUnmatched`. */
  noteUnmatched({ task, spec }: Subject, field: "inputs" | "outputs", rules: ReadonlyArray<Selector.Rule>): void {
    for (const { pattern } of rules) {
      const id = `${spec.chained ? task.mode : task.id} ${field} ${pattern}`
      const known = this.unmatched.get(id)
      if (known === undefined)
        this.unmatched.set(id, { task, text: `"${pattern}" in its ${field} matches nothing`, count: 0 })
      else known.count++
    }
  }

  /** Lets go of what would pile up in a run that lasts. */
  shed(): void {
    this.stored = false
    this.digests.clear()
    this.unmatched.clear()
    if (this.warned.size > 10_000) this.warned.clear()
  }

  reportUnmatched(): void {
    for (const { task, text, count } of this.unmatched.values()) {
      this.warn(task, count === 0 ? `${text}.` : `${text}, and likewise in ${count} more.`)
    }
  }
}
