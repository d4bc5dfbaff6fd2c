/** The entry of `dist/gen/plop.js`, which keeps node-plop and its prompts out of the bin. */
export { default as inquirer } from "inquirer"
export { default as nodePlop } from "node-plop"
