// Turns each text file in pages/ into a page in dist/. The first line is its title.
import * as fs from "node:fs"

/** @param {string} text */
const escape = (text) => text.replaceAll("&", "&amp;").replaceAll("<", "&lt;")

fs.mkdirSync("dist", { recursive: true })
for (const name of fs.readdirSync("pages").filter((file) => file.endsWith(".txt"))) {
  const [title = "", ...rest] = escape(fs.readFileSync(`pages/${name}`, "utf8")).split(/\r?\n/)
  fs.writeFileSync(`dist/${name.replace(/txt$/, "html")}`, `<h1>${title}</h1>\n<p>${rest.join(" ").trim()}</p>\n`)
  console.log(`rendered ${name}`)
}
