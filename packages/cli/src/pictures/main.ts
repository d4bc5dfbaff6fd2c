/** The entry of `dist/pictures`: all that draws, apart from the bin so that no other command pays for it. */
export { drawGraph } from "./graph/Draw.js"
export { writeReport } from "./report/Write.js"
