/** An audit from its plan to its report: looks at the keys, runs and watches the tasks, looks again, and judges. */
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import { type Forecast, forecast } from "../cache/Forecast.js"
import { DEFAULT_DIRECTORY } from "../cache/Options.js"
import { realPath } from "../files/git/Reading.js"
import { Scanner } from "../files/Scanner.js"
import type { GitStatus } from "../files/Sources.js"
import type { Node, Plan } from "../plan/Plan.js"
import { Files, type FilesService } from "../services/Files.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import * as Paths from "../text/Paths.js"
import { messageOf, orElse } from "../text/Text.js"
import { decode } from "../workspace/config/Decode.js"
import * as Schemas from "../workspace/config/Schemas.js"
import { parse } from "../workspace/Jsonc.js"
import { ROOT } from "../workspace/Model.js"
import { readText } from "../workspace/Source.js"
import type { AccessTracer } from "./AccessTracer.js"
import { AuditError } from "./AuditError.js"
import type { Observation } from "./Facts.js"
import { gather, type Target } from "./Gather.js"
import { type Acceptance, judge } from "./Judge.js"
import * as Observe from "./Observe.js"
import type { Report } from "./Report.js"
import type { Bounds } from "./Trace.js"
import * as Twice from "./Twice.js"

export interface Options extends Observe.Options {
  readonly twice?: boolean | undefined
}

/** From the root's gantry.json, which a config in code may have for this alone. Throws for a fault in it. */
const acceptancesIn = (files: FilesService, root: string): ReadonlyArray<Acceptance> => {
  const text = readText(files, Paths.child(root, "gantry.json"))
  if (text === undefined) return []
  const file = { name: "gantry.json", text, owner: ROOT, kind: "gantry" } as const
  decode(file, false)
  return Schema.decodeUnknownSync(Schemas.Audit)(parse(file)["audit"] ?? {}).accept ?? []
}

const boundsOf = (files: FilesService, plan: Plan): Bounds => {
  const root = orElse(() => realPath(files, plan.root), plan.root)
  const isTop = (folder: string): boolean => orElse(() => files.stat(Paths.child(folder, ".git")) !== undefined, false)
  return { root, top: Paths.ancestors(root).find(isTop) ?? root }
}

/** Only the files of a key are wanted here, so it can do without the commands and values that a run works out. */
const filesOnly = ({ work, cache, ...node }: Node): Node => ({
  ...node,
  value: undefined,
  cache: cache && { ...cache, commands: [] },
  work:
    work._tag === "Command"
      ? { ...work, command: { ...work.command, env: { ...work.command.env, computed: {} } } }
      : work,
})

const keysOf = (plan: Plan, options: Options): Effect.Effect<ReadonlyArray<Forecast>, never, Platform> =>
  Observe.onThisMachine(forecast({ ...plan, nodes: plan.nodes.map(filesOnly) }, { ...options.cache, read: false }))

/** Where the key is not known, every read would seem to be missing from it. */
const withoutReads = (seen: Observation, reason: string | undefined): Observation => ({
  ...seen,
  reads: new Set(),
  missed: new Set(),
  gaps: new Set([...seen.gaps, `it has no key: ${reason}`]),
})

export const audit = (target: Target, options: Options): Effect.Effect<Report, AuditError, Platform | AccessTracer> =>
  Effect.gen(function* () {
    const { plan } = target
    const [host, files] = yield* Effect.all([Host, Files])
    if (!plan.nodes.some(({ cache }) => cache?.enabled))
      return yield* new AuditError({ message: "None of these tasks is cached, so there is nothing to audit." })
    const acceptances = yield* Effect.try({
      try: () => acceptancesIn(files, plan.root),
      catch: (thrown) => new AuditError({ message: messageOf(thrown) }),
    })
    const bounds = boundsOf(files, plan)

    const before = yield* keysOf(plan, options)
    const { observations, gaps } = yield* Observe.observe(plan, bounds, options)
    const after = yield* keysOf(plan, options)

    const scanner = new Scanner(
      {
        files,
        root: plan.root,
        cacheDirectory: Paths.resolve(plan.root, options.cache?.directory ?? DEFAULT_DIRECTORY),
      },
      { readMemo: () => undefined, writeMemo: () => {} },
      { env: host.env, isShared: () => false, large: false },
    )
    const statuses = new Map<string, GitStatus>()
    const gitStatus = (path: string): GitStatus =>
      statuses.get(path) ?? statuses.set(path, scanner.gitStatus(path)).get(path)!
    const facts = gather(
      target,
      { plan, files, realRoot: bounds.root, gitStatus },
      {
        before: before.map(({ fingerprint }) => fingerprint),
        after: after.map(({ fingerprint }) => fingerprint),
        observations: observations.map((seen, index) =>
          seen && !after[index]!.fingerprint ? withoutReads(seen, after[index]!.reason) : seen,
        ),
        windows: host.platform === "win32",
      },
    )
    return judge(options.twice ? yield* Twice.runAgain(plan, scanner, facts, options) : facts, acceptances, gaps)
  })
