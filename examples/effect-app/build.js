// Stands in for a bundler: stamps the package in the working directory with $VERSION.
import * as fs from "node:fs"

const version = JSON.stringify(process.env["VERSION"])
fs.mkdirSync("dist", { recursive: true })
fs.writeFileSync("dist/index.js", `${fs.readFileSync("src/index.js", "utf8")}export const version = ${version}\n`)
console.log(`built ${version}`)
