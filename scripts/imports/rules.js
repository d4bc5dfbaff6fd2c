// ESLint rules that hold the order of core's folders, and that no import closes a cycle.
import { relative, sep } from "node:path"
import { importsOf, resolve } from "./graph.js"

/** Each imports only those before it. */
const ENGINE = ["text", "definition", "plan", "events", "services", "files", "cache", "run"]

/** Each imports the engine, and the features that are listed for it. */
const FEATURES = {
  remote: [],
  workspace: [],
  render: [],
  why: [],
  init: ["workspace"],
  workers: ["remote"],
  watch: ["workspace"],
  audit: ["workspace"],
  boundaries: ["workspace"],
  query: ["workspace", "boundaries"],
}

const BELOW_API = [...ENGINE, ...Object.keys(FEATURES)]

const MAY_IMPORT = new Map(
  Object.entries({
    ...Object.fromEntries(ENGINE.map((folder, at) => [folder, ENGINE.slice(0, at)])),
    ...Object.fromEntries(Object.entries(FEATURES).map(([folder, others]) => [folder, [...ENGINE, ...others]])),
    api: BELOW_API,
    testing: [...BELOW_API, "api"],
    "index.ts": [...BELOW_API, "api"],
  }),
)

/** @typedef {import("eslint").Rule.RuleModule} Rule */

/**
 * Calls `check` with each file of the repository that the linted file imports, and reports what it gives.
 * @param {string} root
 * @param {import("eslint").Rule.RuleContext} context
 * @param {(target: string) => string | undefined} check
 */
const eachImport = (root, context, check) => {
  /** @param {import("eslint").Rule.Node & { source?: { type: string, value?: unknown } | null }} node */
  const visit = (node) => {
    const specifier = node.source?.value
    const target = typeof specifier === "string" ? resolve(root, context.filename, specifier) : undefined
    const message = target && check(target)
    if (message) context.report({ node, message })
  }
  return { "ImportDeclaration, ImportExpression, ExportAllDeclaration, ExportNamedDeclaration, TSImportType": visit }
}

/**
 * The shortest chain of imports from one file to another, with both ends.
 * @param {string} root
 * @param {string} from
 * @param {string} to
 * @param {Set<string>} deadEnds Files that are known not to lead there. A search in vain adds to them.
 */
const chain = (root, from, to, deadEnds) => {
  const chains = new Map([[from, [from]]])
  for (const [file, steps] of chains) {
    if (file === to) return steps
    if (deadEnds.has(file)) continue
    for (const next of importsOf(root, file)) if (!chains.has(next)) chains.set(next, [...steps, next])
  }
  for (const file of chains.keys()) deadEnds.add(file)
  return undefined
}

/**
 * @param {string} root The repository's, so that the rules hold from whichever folder ESLint starts in.
 * @returns {{ rules: Record<string, Rule> }}
 */
export const importRules = (root) => {
  /** @param {string} file */
  const nameOf = (file) => relative(root, file).replaceAll(sep, "/")
  /** @param {string} file */
  const folderOf = (file) => /^packages\/core\/src\/([^/]+)/.exec(nameOf(file))?.[1]
  return {
    rules: {
      "folder-order": {
        create: (context) => {
          const own = folderOf(context.filename)
          if (own === undefined) return {}
          const allowed = MAY_IMPORT.get(own)
          const message = `"${own}" has no place in the order of core's folders. Add it to scripts/imports/rules.js.`
          if (allowed === undefined) return { Program: (node) => context.report({ node, message }) }
          return eachImport(root, context, (target) => {
            const other = folderOf(target)
            if (other === undefined || other === own || allowed.includes(other)) return undefined
            return `"${own}" must not import "${other}". It may import: ${allowed.join(", ") || "no other folder"}.`
          })
        },
      },
      "no-cycle": {
        create: (context) => {
          const deadEnds = new Set()
          return eachImport(root, context, (target) => {
            const back = chain(root, target, context.filename, deadEnds)
            return back && `This import closes a cycle: ${[context.filename, ...back].map(nameOf).join(" → ")}`
          })
        },
      },
    },
  }
}
