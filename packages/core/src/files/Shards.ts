/**
 * A memo in several parts, so that a run which looks at a few packages reads and writes only a few of them. A path's
 * part goes by its first two folders below the root, which keeps a package in one.
 */
import type { OpenStore } from "../services/Store.js"

const COUNT = 16

export type MemoStore = Pick<OpenStore, "readMemo" | "writeMemo">

const shardOf = (root: string, path: string): number => {
  let hash = 0
  for (let at = root.length + 1, slashes = 0; at < path.length; at++) {
    if (path[at] === "/" && ++slashes === 2) break
    hash = (Math.imul(hash, 31) + path.charCodeAt(at)) | 0
  }
  return (hash >>> 0) % COUNT
}

export class Shards<A> {
  readonly #opened = new Map<number, A>()

  /** `open` is given nothing for a part that is missing or damaged. */
  constructor(
    private readonly store: MemoStore,
    private readonly name: string,
    private readonly root: string,
    private readonly open: (bytes: Uint8Array | undefined) => A,
  ) {}

  of(path: string): A {
    return this.at(shardOf(this.root, path))
  }

  all(): Array<A> {
    return Array.from({ length: COUNT }, (_, shard) => this.at(shard))
  }

  /** `encode` gives nothing for a part that has not changed. */
  save(encode: (part: A) => Uint8Array | undefined): void {
    for (const [shard, part] of this.#opened) {
      const bytes = encode(part)
      if (bytes !== undefined) this.store.writeMemo(`${this.name}-${shard}`, bytes)
    }
  }

  private at(shard: number): A {
    let part = this.#opened.get(shard)
    if (part === undefined) this.#opened.set(shard, (part = this.open(this.store.readMemo(`${this.name}-${shard}`))))
    return part
  }
}
