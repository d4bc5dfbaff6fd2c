import { existsSync, readdirSync, readFileSync } from "node:fs"
import { dirname, join, relative, resolve } from "node:path"
import { fileURLToPath } from "node:url"
import { expect, test } from "vitest"

const root = fileURLToPath(new URL("..", import.meta.url))
const manual = readdirSync(join(root, "docs"), { recursive: true, encoding: "utf8" })
  .filter((name) => name.endsWith(".md"))
  .map((name) => join(root, "docs", name))
const readme = join(root, "README.md")
const examples = readdirSync(join(root, "examples")).map((name) => join(root, "examples", name, "README.md"))

const prose = (page: string) => readFileSync(page, "utf8").replace(/^ *```[^]*?^ *```/gm, "")

/** As GitHub makes them. */
const anchorsOf = (page: string) =>
  Array.from(prose(page).matchAll(/^#+ (.*)/gm), ([, title]) =>
    title!
      .toLowerCase()
      .replace(/[^\w\- ]/g, "")
      .replaceAll(" ", "-"),
  )

const linksOf = (page: string) =>
  Array.from(prose(page).matchAll(/\]\((?!\w+:)([^)#\s]*)(?:#([^)]*))?\)/g), ([text, path, anchor]) => ({
    place: `${relative(root, page)}: ${text}`,
    target: path ? resolve(dirname(page), path) : page,
    anchor,
  }))

test("every link in the manual leads to a file, and to a heading if it names one", () => {
  const links = [readme, ...manual, ...examples.filter(existsSync)].flatMap(linksOf)
  const broken = links.filter(
    ({ target, anchor }) => !existsSync(target) || (anchor && !anchorsOf(target).includes(anchor)),
  )
  expect(links.length).toBeGreaterThan(100)
  expect(broken.map(({ place }) => place)).toEqual([])
})

test("every page can be reached from another", () => {
  const listed = [readme, ...manual].flatMap((page) =>
    linksOf(page).flatMap(({ target }) => (target === page ? [] : target)),
  )
  expect(manual.filter((page) => !listed.includes(page)).map((page) => relative(root, page))).toEqual([])
})
