/** Finds the imports of a source file, with Babel's parser. It sees the forms that Turborepo sees, and no others. */
import { parse, type ParserOptions, type ParserPlugin } from "@babel/parser"
import type { Comment, File, Node } from "@babel/types"
import { messageOf } from "../text/Text.js"
import type { Document } from "../workspace/Excerpt.js"

export interface Import {
  readonly specifier: string
  readonly typeOnly: boolean
  readonly start: number
  readonly end: number
  /** The start of its statement, or of an `import()`. A comment that silences it comes before this. */
  readonly anchor: number
  /** What follows the marker in that comment, if there is one. */
  readonly ignoredFor: string | undefined
}

export type Parsed =
  | { readonly _tag: "Imports"; readonly imports: ReadonlyArray<Import> }
  | { readonly _tag: "Unparsable"; readonly why: string; readonly offset: number }

export const MARKER = "@boundaries-ignore"

const PROPOSALS: Array<ParserPlugin> = [
  "decoratorAutoAccessors",
  "deferredImportEvaluation",
  "deprecatedImportAssert",
  "explicitResourceManagement",
  "sourcePhaseImports",
]

/** The ways to read a file, the likeliest first. Faults that leave the structure clear are the compiler's to report. */
const dialectsOf = (name: string): Array<ParserOptions> => {
  const typed: Array<ParserPlugin> = /\.tsx?$/.test(name) ? [["typescript", { dts: name.endsWith(".d.ts") }]] : []
  const plugins = [...typed, ...(name.endsWith(".ts") ? [] : (["jsx"] as const)), ...PROPOSALS]
  const lenient = { errorRecovery: true, attachComment: false, createImportExpressions: true }
  return [
    { ...lenient, sourceType: "module", plugins: [...plugins, "decorators-legacy"] },
    { ...lenient, sourceType: "module", plugins: [...plugins, "decorators"] },
    { ...lenient, sourceType: "script", plugins },
  ]
}

type Found = Omit<Import, "ignoredFor">

const found = (specifier: string, shown: Node, holder: Node, typeOnly = false): Found => ({
  specifier,
  typeOnly,
  start: shown.start!,
  end: shown.end!,
  anchor: holder.start!,
})

const ofStatement = (node: Node): Array<Found> => {
  switch (node.type) {
    case "ImportDeclaration":
      return [found(node.source.value, node.source, node, node.importKind === "type")]
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
      return node.source ? [found(node.source.value, node.source, node, node.exportKind === "type")] : []
    case "VariableDeclaration":
      return node.declarations.flatMap(({ init }) => {
        if (init?.type !== "CallExpression" || init.callee.type !== "Identifier" || init.callee.name !== "require")
          return []
        const [first] = init.arguments
        return first?.type === "StringLiteral" ? found(first.value, init.callee, node) : []
      })
    default:
      return []
  }
}

const isNode = (value: unknown): value is Node => typeof value === "object" && value !== null && "type" in value

const dynamicImports = (program: Node): Array<Found> => {
  const all: Array<Found> = []
  const pending = [program]
  for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
    if (node.type === "ImportExpression" && node.source.type === "StringLiteral")
      all.push(found(node.source.value, node.source, node))
    for (const child of Object.values(node).flat()) if (isNode(child)) pending.push(child)
  }
  return all
}

/** Looks through the comments before `anchor`, while each ends on the line of the next or on the one above it. */
const reasonBefore = (text: string, comments: ReadonlyArray<Comment>, anchor: number): string | undefined => {
  let next = anchor
  for (const { start = 0, end = 0, value } of comments.filter(({ end = 0 }) => end <= anchor).reverse()) {
    if (text.slice(end, next).split("\n", 3).length > 2) break
    if (value.trim().startsWith(MARKER)) return value.trim().slice(MARKER.length)
    next = start
  }
  return undefined
}

const importsOf = (text: string, { program, comments }: File): Array<Import> => {
  const all = [...program.body.flatMap(ofStatement), ...(/\bimport\s*[(/]/.test(text) ? dynamicImports(program) : [])]
  const candidates = (text.includes(MARKER) && comments) || []
  return all
    .sort((a, b) => a.start - b.start)
    .map((one) => ({ ...one, ignoredFor: reasonBefore(text, candidates, one.anchor) }))
}

export const importsIn = ({ name, text }: Document): Parsed => {
  const faults: Array<unknown> = []
  for (const dialect of dialectsOf(name)) {
    try {
      // A space in place of a byte-order mark keeps the offsets, and `//` in place of `#!` may follow it.
      return { _tag: "Imports", imports: importsOf(text, parse(text.replace(/^\ufeff#!/, " //"), dialect)) }
    } catch (thrown) {
      faults.push(thrown)
    }
  }
  const [fault] = faults
  const offset = fault instanceof SyntaxError && "pos" in fault && typeof fault.pos === "number" ? fault.pos : 0
  return { _tag: "Unparsable", why: messageOf(fault).replace(/\.? \(\d+:\d+\)$/, ""), offset }
}
