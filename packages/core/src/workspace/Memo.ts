/** Keeps what was worked out from a workspace's files, in one memo of the store, until those files change. */
import type { FilesService } from "../services/Files.js"
import type { OpenStore } from "../services/Store.js"
import { BUILD } from "../text/Build.js"
import { encode } from "../text/Text.js"

export class Memo {
  private readonly name: string
  private readonly entries: Map<string, readonly [digest: string, value: unknown]>
  private changed = false

  constructor(
    private readonly files: FilesService,
    private readonly store: OpenStore,
    root: string,
  ) {
    this.name = `workspace-${files.hash(root).slice(0, 16)}`
    const bytes = store.readMemo(this.name)
    this.entries = new Map(bytes === undefined ? [] : JSON.parse(new TextDecoder().decode(bytes)))
  }

  readonly remember = async <A>(name: string, source: string, compute: () => Promise<A>): Promise<A> => {
    const digest = this.files.hash(`${BUILD}\0${source}`)
    const known = this.entries.get(name)
    if (known?.[0] === digest) return known[1] as A
    // It goes through JSON now as well, so that the first run gets what later ones will.
    const entry: readonly [string, A] = JSON.parse(JSON.stringify([digest, await compute()]))
    this.entries.set(name, entry)
    this.changed = true
    return entry[1]
  }

  save(): void {
    if (this.changed) this.store.writeMemo(this.name, encode(JSON.stringify([...this.entries])))
    this.changed = false
  }
}
