/** Asks git what has changed. Only object names that git itself has printed are passed on to later commands. */
import * as Effect from "effect/Effect"
import { Spawner } from "../../services/Spawner.js"
import { concat } from "../../text/Text.js"
import type { Loaded } from "../Compile.js"
import { WorkspaceError } from "../Model.js"

export type GitEffect<A> = Effect.Effect<A, WorkspaceError, Spawner>

interface GitOutput {
  readonly code: number | undefined
  readonly stdout: Uint8Array
  readonly stderr: string
}

const TASK = { id: "git", name: "git", label: "git", mode: "select" }
const textOf = (bytes: Uint8Array): string => new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes)

export class Git {
  constructor(private readonly workspace: Loaded) {}

  /** The object that a ref names, if there is one. */
  resolve(ref: string): GitEffect<string | undefined> {
    if (/^[-^]|[\0\n]/.test(ref))
      return new WorkspaceError({ message: `${JSON.stringify(ref)} is no git ref. Give a branch, a tag or a commit.` })
    return this.objectOf(["rev-parse", "--verify", "--quiet", `${ref}^{object}`])
  }

  mergeBase(one: string, other: string): GitEffect<string | undefined> {
    return this.objectOf(["merge-base", one, other])
  }

  isShallow(): GitEffect<boolean> {
    return Effect.map(this.output(["rev-parse", "--is-shallow-repository"]), (bytes) => textOf(bytes).trim() === "true")
  }

  /** Paths are relative to the root, and lie below it. A renamed file is there under both names. */
  between(from: string, to: string): GitEffect<Array<string>> {
    return this.paths(["diff-tree", "-r", "-z", "--name-only", "--no-renames", "--relative", from, to, "--"])
  }

  /** Staged, edited, deleted and untracked files. */
  uncommitted(): GitEffect<Array<string>> {
    const staged = this.paths([
      "diff-index",
      "--cached",
      "-z",
      "--name-only",
      "--no-renames",
      "--relative",
      "HEAD",
      "--",
    ])
    const unstaged = this.paths(["ls-files", "-z", "--others", "--modified", "--exclude-standard"])
    return Effect.zipWith(staged, unstaged, (one, other) => [...one, ...other], { concurrent: true })
  }

  /** A file as it was in a commit, if it was there. */
  contentAt(commit: string, path: string): GitEffect<Uint8Array | undefined> {
    return Effect.map(this.run(["cat-file", "blob", `${commit}:./${path}`]), ({ code, stdout }) =>
      code === 0 ? stdout : undefined,
    )
  }

  /** These commands exit with 1 for "there is none", and with more for a fault. */
  private objectOf(args: ReadonlyArray<string>): GitEffect<string | undefined> {
    return Effect.map(this.output(args, 1), (bytes) => /^[0-9a-f]{40,64}$/.exec(textOf(bytes).trim())?.[0])
  }

  private paths(args: ReadonlyArray<string>): GitEffect<Array<string>> {
    // An untracked repository is listed as a folder.
    return Effect.map(this.output(args), (bytes) =>
      textOf(bytes)
        .split("\0")
        .slice(0, -1)
        .map((path) => path.replace(/\/$/, "")),
    )
  }

  private output(args: ReadonlyArray<string>, highest = 0): GitEffect<Uint8Array> {
    return Effect.flatMap(this.run(args), ({ code, stdout, stderr }) =>
      code !== undefined && code <= highest
        ? Effect.succeed(stdout)
        : new WorkspaceError({
            message: `git ${args[0]} failed in ${this.workspace.monorepo.root}: ${stderr.split("\n")[0]}`,
          }),
    )
  }

  private run(args: ReadonlyArray<string>): GitEffect<GitOutput> {
    const { monorepo, reader } = this.workspace
    const { GIT_DIR, GIT_WORK_TREE } = reader.env
    // A hook in a linked work tree gets GIT_DIR alone, with which git would take the workspace for the whole tree.
    const inherited = Object.entries(reader.env).filter(
      ([name]) => name !== "GIT_DIR" || GIT_WORK_TREE !== undefined || !/[\\/]worktrees[\\/]/.test(GIT_DIR ?? ""),
    )
    const env = { ...Object.fromEntries(inherited), GIT_OPTIONAL_LOCKS: "0", GIT_TERMINAL_PROMPT: "0" }
    const invocation = { _tag: "Direct", argv: ["git", ...args] } as const
    return Effect.acquireUseRelease(
      Effect.flatMap(Spawner, ({ spawn }) =>
        spawn({ task: TASK, role: "probe", invocation, cwd: monorepo.root, env, stdin: "closed" }),
      ),
      (process) =>
        Effect.gen(function* () {
          const printed: Record<"stdout" | "stderr", Array<Uint8Array>> = { stdout: [], stderr: [] }
          for (let chunk = yield* process.read; chunk !== undefined; chunk = yield* process.read)
            printed[chunk.stream].push(chunk.bytes)
          const { code } = yield* process.exit
          return { code, stdout: concat(printed.stdout), stderr: textOf(concat(printed.stderr)).trim() }
        }),
      (process) => process.stop("SIGTERM", Effect.sleep(1000)),
    ).pipe(
      Effect.mapError(
        ({ message }) =>
          new WorkspaceError({ message: `git is needed to tell what has changed, and did not start: ${message}` }),
      ),
    )
  }
}
