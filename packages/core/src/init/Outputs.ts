/** Works out where a package's build writes, from its script and its manifest. */
import type { Package } from "../workspace/Model.js"

const TOOLS: ReadonlyArray<readonly [RegExp, ReadonlyArray<string>]> = [
  [/\bnext build\b/, [".next/**", "!.next/cache/**"]],
  [/\bnux[ti] build\b/, [".output/**"]],
  [/\b(?:react-scripts|docusaurus|react-router|remix(?: vite:)?) ?build\b/, ["build/**"]],
  [/\b(?:astro build|vite build|tsup|tsdown|unbuild)\b/, ["dist/**"]],
]

/** Nothing if there is no telling: a cached build with the wrong outputs would restore nothing. */
export const outputsOf = ({ manifest, scripts, external }: Package): ReadonlyArray<string> => {
  const script = scripts.get("build") ?? ""
  // What SvelteKit writes depends on its adapter.
  if ("@sveltejs/kit" in external) return []
  const flagged = Array.from(
    script.matchAll(/--out-?dir[= ](?:\.\/)?(\w[\w-]*)(?=[\s/]|$)/gi),
    (match) => `${match[1]}/**`,
  )
  const byTool = flagged.length > 0 ? flagged : TOOLS.flatMap(([tool, globs]) => (tool.test(script) ? globs : []))
  const entries = JSON.stringify(["main", "module", "types", "bin", "exports"].map((key) => manifest[key]))
  const published = Array.from(entries.matchAll(/"(?:\.\/)?(dist|build|out|esm|cjs)\//g), (match) => `${match[1]}/**`)
  return [...new Set([...byTool, ...published])].filter((glob) => glob !== "src/**")
}

const PREVIEW = /\b(?:next start|(?:vite|astro|nux[ti]) preview|docusaurus serve)\b/
const STARTER =
  /^\s*(?:\w+=\S*\s+|cross-env\s+)*(?:node|nodemon|bun|deno|electron|serve|sirv|http-server|remix-serve|react-router-serve)\s/
const USUAL_FOLDERS = ["dist", "build", "out"]

/** Whether a script starts what its own package's build has written, as `node dist/server.js` does. */
export const runsOwnBuild = (own: Package, task: string): boolean => {
  const script = own.scripts.get(task) ?? ""
  if (task === "build" || !own.scripts.has("build")) return false
  const folders = [...USUAL_FOLDERS, ...outputsOf(own).map((glob) => glob.replace("/**", ""))]
  const isOutput = (word: unknown): boolean =>
    typeof word === "string" && folders.includes(word.replace(/^["']?(?:\.\/)?|["']$/g, "").split("/")[0]!)
  const startsOutput = (command: string): boolean =>
    STARTER.test(command) && command.split(/\s+/).some((word) => isOutput(word === "." ? own.manifest["main"] : word))
  return PREVIEW.test(script) || script.split(/[&|;]+/).some(startsOutput)
}
