/** The shop's products. They are kept in a file, so that they outlive a restart of the server. */
import { existsSync, readFileSync, rmSync, writeFileSync } from "node:fs"

const FILE = "products.json"

const prices = new Map<string, number>(existsSync(FILE) ? JSON.parse(readFileSync(FILE, "utf8")) : [])

const save = (): void =>
  prices.size > 0 ? writeFileSync(FILE, JSON.stringify([...prices])) : rmSync(FILE, { force: true })

export const priceOf = (name: string): number | undefined => prices.get(name)

export const put = (name: string, cents: number): void => {
  prices.set(name, cents)
  save()
}

export const remove = (name: string): void => {
  prices.delete(name)
  save()
}
