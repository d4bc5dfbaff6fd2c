/** Turns the patterns of a file set into rules that say where to walk and which paths belong. */
import picomatch from "picomatch/posix.js"
import type { FileSet } from "../plan/Plan.js"
import { type FilesService, kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import * as Braces from "./Braces.js"

export interface Rule {
  /** As written. */
  readonly pattern: string
  readonly isGlob: boolean
  /** Absolute. Nothing outside it matches. */
  readonly base: string
  /** Tests a path relative to the base. When absent, the base and all below it match. */
  readonly test: ((rest: string) => boolean) | undefined
  /** How many levels below the base a match can be. */
  readonly depth: number
  /** Whether a folder that matches brings its contents. */
  readonly takesFolders: boolean
}

export interface Selector {
  readonly include: ReadonlyArray<Rule>
  readonly exclude: ReadonlyArray<Rule>
}

const GLOB = /[*?[{]|[!+@]\(/
const ENDS_IN_WILDCARD = /[*?[(][^/]*$(?<!\/\*\*)/
const compiled = new Map<string, (rest: string) => boolean>()

const matcherOf = (glob: string): ((rest: string) => boolean) => {
  let test = compiled.get(glob)
  if (test === undefined) {
    // Outside an extglob, parentheses are plain characters, as in a route group's folder.
    const escaped = /[!+@*?]\(/.test(glob) ? glob : glob.replace(/(?<!\\)[()|]/g, "\\$&")
    const expression = picomatch.makeRe(Braces.spellRanges(escaped), {
      dot: true,
      nonegate: true,
      posix: true,
      flags: "s",
    })
    compiled.set(glob, (test = (rest) => rest === glob || expression.test(rest)))
  }
  return test
}

const exists = (files: FilesService, path: string): boolean => {
  try {
    return files.stat(path) !== undefined
  } catch {
    return false
  }
}

const linkText = (files: FilesService, path: string): string | undefined => {
  try {
    const stat = files.stat(path)
    return stat && kindOf(stat) === "link" && files.statTarget(path) ? files.readLink(path) : undefined
  } catch {
    return undefined
  }
}

/** One step of a path as the system takes it: `..` from a link is the folder above its target. */
const step = (files: FilesService, from: string, part: string): string => {
  if (part !== "..") return part === "." ? from : Paths.child(from, part)
  const text = linkText(files, from)
  if (text === undefined) return Paths.parent(from)
  const [root, parts] = Paths.split(text)
  return [...parts, ".."].reduce((at, next) => step(files, at, next), root || Paths.parent(from))
}

/** A part of a pattern that exists under that very name is no glob, so `app/[slug]` is a folder. */
const toRule = (files: FilesService, cwd: string, pattern: string, takesFolders: boolean): Rule => {
  if (!GLOB.test(pattern) && !pattern.includes(".."))
    return { pattern, isGlob: false, base: Paths.resolve(cwd, pattern), test: undefined, depth: Infinity, takesFolders }
  const [root, parts] = Paths.split(Paths.normalize(pattern))
  let base = root || cwd
  for (let part = parts[0]; part !== undefined; part = parts[0]) {
    const next = step(files, base, part)
    // Only brackets and braces are common in real names; a file called `*` must not hide its neighbours.
    if (GLOB.test(part) && (/^\*+$/.test(part) || !exists(files, next))) break
    base = next
    parts.shift()
  }
  const rest = parts.join("/")
  const everything = rest === "" || rest === "**" || rest === "**/*"
  const depth = rest.includes("**") || everything ? Infinity : parts.length
  return { pattern, isGlob: rest !== "", base, test: everything ? undefined : matcherOf(rest), depth, takesFolders }
}

export const make = (files: FilesService, { cwd, patterns, shallow }: FileSet): Selector => {
  const include: Array<Rule> = []
  const exclude: Array<Rule> = []
  for (const pattern of patterns) {
    const negated = pattern.startsWith("!") && !exists(files, Paths.resolve(cwd, pattern))
    const body = negated ? pattern.slice(1) : pattern
    const literal = !body.includes("{") || exists(files, Paths.resolve(cwd, body))
    for (const choice of literal ? [body] : Braces.expand(body)) {
      // An empty pattern would stand for the whole folder.
      if (choice === "") continue
      const rule = toRule(files, cwd, choice, negated || !shallow)
      ;(negated ? exclude : include).push({ ...rule, pattern: body, isGlob: rule.isGlob || choice !== body })
    }
  }
  return { include, exclude }
}

/** Whether the rule matches this very path; a walk has asked about the folders above it already. */
export const matchesHere = (rule: Rule, path: string): boolean =>
  Paths.contains(rule.base, path) &&
  (rule.test === undefined || (path !== rule.base && rule.test(Paths.relative(rule.base, path))))

export const matches = (rule: Rule, path: string): boolean => {
  for (let at = path; Paths.contains(rule.base, at); at = Paths.parent(at)) {
    if (matchesHere(rule, at)) return true
    if (!rule.takesFolders || at === rule.base) break
  }
  return false
}

export const excludes = (selector: Selector, path: string): boolean =>
  selector.exclude.some((rule) => matches(rule, path))

/** Among the files that git lists, an exclusion takes a folder only by a plain name, so `!test*` keeps `testimonials/`. */
export const forTracked = ({ include, exclude }: Selector): Selector => ({
  include,
  exclude: exclude.map((rule) =>
    rule.test && ENDS_IN_WILDCARD.test(rule.pattern) ? { ...rule, takesFolders: false } : rule,
  ),
})

export const selects = (selector: Selector, path: string): boolean =>
  selector.include.some((rule) => matches(rule, path)) && !excludes(selector, path)
