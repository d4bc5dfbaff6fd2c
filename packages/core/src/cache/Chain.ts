/** What each finished task contributes to the keys of chained dependents. */
import * as Effect from "effect/Effect"
import * as Manifest from "./Manifest.js"
import { nameOf, type Session, type Subject } from "./Session.js"

export class Chain {
  /** A task that failed, or whose outputs may not belong to its key, has none, and so its dependents have no key. */
  private readonly contributions = new Map<number, string>()

  constructor(private readonly session: Session) {}

  /** The manifest lines for a task's dependencies, or the name of one that has contributed nothing. */
  of({ index, spec }: Subject): Manifest.Manifest | string {
    if (!spec.chained) return []
    const lines: Array<string> = []
    for (const dependency of this.session.plan.nodes[index]!.dependencies) {
      const subject = this.session.subject(dependency)
      if (subject === undefined) continue
      const name = nameOf(subject)
      const contribution = this.contributions.get(dependency)
      if (contribution === undefined) return name
      lines.push(Manifest.line("dependency", name, contribution))
    }
    return lines.sort()
  }

  /** The key of the command behind an artifact, if it has one. Two tasks may have the same name and folder. */
  keyOf(name: string, cwd: string): string | undefined {
    const { session } = this
    const keys = session.plan.nodes.flatMap(({ cache }, index) =>
      cache?.outputs.cwd === cwd && nameOf(session.subject(index)!) === name ? [this.contributions.get(index)] : [],
    )
    return keys.length === 0 || keys.includes(undefined) ? undefined : keys.sort().join("+")
  }

  forget(index: number): void {
    this.contributions.delete(index)
  }

  /** For a task whose outputs are not complete, such as a service that is ready. */
  contributeKey({ index }: Subject, key: string): void {
    this.contributions.set(index, key)
  }

  /**
   * Under a cutoff, the outputs stand in for the key. What the task itself draws on still counts,
   * since an unchanged output may re-export a changed dependency. `expected` stands in for the outputs' digest.
   */
  contribute(subject: Subject, key: string, expected?: string): Effect.Effect<void> {
    const { spec } = subject
    const { scanner, files } = this.session
    if (!spec.cutoff) return Effect.sync(() => this.contributeKey(subject, key))
    // Outputs that match nothing would hide every change.
    const digest: Effect.Effect<string, Error> =
      expected !== undefined
        ? Effect.succeed(expected)
        : Effect.map(scanner.outline(spec.outputs, "inputs"), (outputs) => (outputs.count === 0 ? key : outputs.digest))
    return Effect.ignore(
      Effect.map(digest, (own) =>
        this.contributeKey(subject, files.hash(JSON.stringify([own, spec.externals, this.of(subject)])).slice(0, 32)),
      ),
    )
  }
}
