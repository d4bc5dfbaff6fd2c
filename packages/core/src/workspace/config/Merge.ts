/** Works out which entries of which files speak of a package's task, and lays them over one another. */
import { ROOT } from "../Model.js"
import { type Entry, EXTENDS, type Keys, type Layer } from "./Layer.js"

const isEmpty = (keys: object): boolean => Object.keys(keys).length === 0

/** Key by key. An array replaces the one below it, unless it holds `$TURBO_EXTENDS$`. */
export const overlay = <A extends object>(below: A, above: A): A => {
  const merged = { ...below, ...above }
  for (const key in above) {
    const list: unknown = above[key]
    if (!Array.isArray(list) || !list.includes(EXTENDS)) continue
    const inherited: unknown = below[key]
    const kept: ReadonlyArray<unknown> = Array.isArray(inherited) ? inherited : []
    Object.assign(merged, { [key]: [...kept, ...list.filter((entry) => entry !== EXTENDS)] })
  }
  return merged
}

export const NO_KEYS: Keys = { shared: {}, own: {} }

export const merge = (base: Keys, entries: ReadonlyArray<Entry>): Keys =>
  entries.reduce((below: Keys, entry): Keys => {
    const { shared, own } = entry.fresh ? NO_KEYS : below
    return { shared: overlay(shared, entry.shared), own: overlay(own, entry.own) }
  }, base)

/** Whether the last word on a task is `{ "extends": false }` alone. */
export const isRemoved = (entries: ReadonlyArray<Entry>): boolean => {
  const last = entries.at(-1)
  return last !== undefined && last.fresh && isEmpty(last.shared) && isEmpty(last.own)
}

/** An `extends` that leads nowhere, or back to where it came from. */
export class BadExtends {
  constructor(
    readonly layer: Layer,
    readonly target: string,
    readonly cycle: ReadonlyArray<string> | undefined,
  ) {}
}

type Table = ReadonlyMap<string, Entry>

export class Layers {
  private readonly byOwner = new Map<string, Array<Layer>>()
  private readonly tables = new Map<Layer, Table>()
  /** For each package with a config: the layers above the root's, lowest first. */
  private readonly chains = new Map<string, ReadonlyArray<Layer>>([[ROOT, []]])
  /** The tasks of the root's `package#task` keys, by package. */
  private readonly named = new Map<string, Array<string>>()
  private readonly general = new Set<string>()
  private readonly turbo: Table | undefined
  private readonly gantry: Table | undefined

  /** A package's turbo.json comes before its gantry.json. */
  constructor(layers: ReadonlyArray<Layer>) {
    for (const layer of layers) {
      this.byOwner.set(layer.owner, [...this.of(layer.owner), layer])
      this.tables.set(layer, new Map(layer.entries.map((entry) => [entry.name, entry])))
    }
    for (const layer of this.of(ROOT)) {
      this[layer.kind] = this.tables.get(layer)
      for (const { name } of layer.entries) {
        const mark = name.indexOf("#")
        const owner = name.slice(0, mark)
        if (mark < 0) this.general.add(name)
        else (this.named.get(owner) ?? this.named.set(owner, []).get(owner)!).push(name.slice(mark + 1))
      }
    }
  }

  of(owner: string): ReadonlyArray<Layer> {
    return this.byOwner.get(owner) ?? []
  }

  /** Follows every `extends`, depth first. A config that is reached twice counts once, at its first place. */
  link(): BadExtends | undefined {
    for (const start of this.byOwner.keys()) {
      const trail = this.chains.has(start) ? [] : [start]
      for (let owner = trail.at(-1); owner !== undefined; owner = trail.at(-1)) {
        const extending = this.of(owner).findLast((layer) => layer.extends)
        const targets = extending?.extends ?? []
        const next = targets.find((target) => !this.chains.has(target))
        if (extending === undefined || next === undefined) {
          this.chains.set(owner, [...new Set(targets.flatMap((target) => this.chains.get(target)!)), ...this.of(owner)])
          trail.pop()
        } else if (trail.includes(next))
          return new BadExtends(extending, next, [...trail.slice(trail.indexOf(next)), next])
        else if (!this.byOwner.has(next)) return new BadExtends(extending, next, undefined)
        else trail.push(next)
      }
    }
    return undefined
  }

  /** Whether a package has nothing but the root's general entries, as most have. */
  isPlain(owner: string): boolean {
    return !this.chains.has(owner) && !this.named.has(owner)
  }

  /** The tasks that some entry names for a package. The root of a monorepo takes no `general` ones. */
  tasksOf(owner: string, general: boolean): Array<string> {
    const own = (this.chains.get(owner) ?? []).flatMap((layer) => layer.entries.map((entry) => entry.name))
    return [...new Set([...(general ? this.general : []), ...(this.named.get(owner) ?? []), ...own])]
  }

  /**
   * Lowest first. Within a root file, `package#task` replaces `task`, unless it only adds Gantry's keys. gantry.json's
   * `task` brings only Gantry's keys to a `package#task` of turbo.json, which was written to differ in the others.
   */
  entriesOf(owner: string, task: string, general: boolean): Array<Entry> {
    const id = `${owner}#${task}`
    const turboNamed = this.turbo?.get(id)
    const named = this.gantry?.get(id)
    const adds = named === undefined || (isEmpty(named.shared) && !isEmpty(named.own))
    const shared = general && adds ? this.gantry?.get(task) : undefined
    return [
      turboNamed ?? (general ? this.turbo?.get(task) : undefined),
      shared && turboNamed ? { ...shared, shared: {}, offsets: {} } : shared,
      named,
      ...(this.chains.get(owner) ?? []).map((layer) => this.tables.get(layer)?.get(task)),
    ].filter((entry) => entry !== undefined)
  }
}
