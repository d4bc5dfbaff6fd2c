/** The entry of `dist/pictures`: all that draws, apart from the bin so that no other command pays for it. */
export { drawGraph } from "./Draw.js"
export { writeReport } from "./Write.js"
