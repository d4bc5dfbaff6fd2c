/** The flags that draw a plan or a run. */
import { GRAPH_FORMATS, type GraphTarget } from "@gantry/core/render/graph/Formats.js"
import * as Flag from "./Flag.js"

const graph: Flag.Flag<GraphTarget | undefined> = Flag.value(
  {
    name: "graph",
    placeholder: "FILE",
    bare: "-",
    follower: new RegExp(`^[^-].*\\.(${GRAPH_FORMATS.join("|")})$`, "i"),
    description: "Draw the plan as .dot, .mermaid, .json, .svg, .html, .png or .pdf, and run nothing",
  },
  (file): GraphTarget => {
    if (file === "-") return { format: "dot" }
    const format = GRAPH_FORMATS.find((format) => file.toLowerCase().endsWith(`.${format}`))
    if (format === undefined) throw Flag.invalid(graph, file, `a file that ends in .${GRAPH_FORMATS.join(", .")}`)
    return { format, file }
  },
)

const trace = (name: string, description: string): Flag.Flag<string | undefined> =>
  Flag.value({ name, placeholder: "FILE", bare: `${name}.json`, follower: /^[^-]/, description }, (file) => file)

export const pictureFlags = {
  graph,
  profile: trace("profile", "Write a Chrome trace of the run"),
  anonProfile: trace("anon-profile", "The same, with numbers in place of names"),
}
