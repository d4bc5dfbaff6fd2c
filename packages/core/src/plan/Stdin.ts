/** The only process of a run gets the terminal's input, as it would if it were started by hand. */
import type * as Plan from "./Plan.js"

export const shareStdin = (nodes: Array<Plan.Node>): void => {
  const isProcess = ({ work }: Plan.Node): boolean => work._tag === "Command" && work.command.action._tag === "Process"
  const index = nodes.findIndex(isProcess)
  const node = nodes[index]
  if (node?.work._tag !== "Command" || index !== nodes.findLastIndex(isProcess)) return
  // An inherited input may end at once, which would stop a service.
  const stdin =
    node.work.command.readiness === undefined || node.work.command.stdin === "inherit" ? "inherit" : "terminal"
  nodes[index] = { ...node, work: { _tag: "Command", command: { ...node.work.command, stdin } } }
}
