import { createHash } from "node:crypto"
import { buffer } from "node:stream/consumers"
import { gzipSync } from "node:zlib"
import * as tar from "tar-stream"
import { expect, it } from "vitest"
import { cached } from "../cache/project.js"
import { checkout, mock } from "./mock.js"

const digest = (algorithm, data) => createHash(algorithm).update(data).digest("hex")
const file = (path, text = "x", more = {}) => {
  const content = digest("sha1", `blob ${text.length}\0${text}`)
  return { path, kind: "file", mode: 0o644, size: text.length, content, text, ...more }
}
const link = (path, content) => ({ path, kind: "link", mode: 0o777, size: 0, content })
const memberOf = ({ path: name, kind, content, text }) =>
  kind === "link" ? { name, type: "symlink", linkname: content } : { name, text }
const A = file("dist/a")

/** An artifact as docs/internals/remote-cache.md describes it, but for what `spec` changes. */
const forge = async (key, spec) => {
  const { files = [A], members = files.map(memberOf), log = "", header, tail = "", body = (bytes) => bytes } = spec
  const owner = { name: "build", mode: "build", cwd: "" }
  const described = { version: 1, key, owner, durationMs: 5, log: { size: log.length, digest: digest("sha256", log) } }
  const archive = tar.pack()
  archive.entry({ name: ".gantry/entry.json" }, JSON.stringify({ ...described, files, ...header }))
  archive.entry({ name: ".gantry/log" }, log)
  for (const { text, ...member } of members) archive.entry(member, text)
  archive.finalize()
  return body(gzipSync(Buffer.concat([await buffer(archive), Buffer.from(tail)])))
}

/** The task fails, so whatever is on disk afterwards came from the download. */
const offer = async (spec) => {
  const server = await mock(async ({ key }, response) => key !== "status" && response.end(await forge(key, spec)))
  const here = checkout()
  const fail = () => Promise.reject(new Error("it ran"))
  const result = await here.run(cached(fail, spec.cache), server.options({ limits: spec.limits }))
  return { here, ...result }
}

it("takes an artifact that is written from the documented format", async () => {
  const { here, outcome, output } = await offer({ files: [A, link("dist/b", "./a")], log: "\x01\0\0\0\x02hi" })
  expect(outcome).toBe("hit")
  expect(here.tree("dist")).toEqual({ dist: "(folder)", "dist/a": "x", "dist/b": "-> ./a" })
  expect(Buffer.from(output[0].bytes).toString()).toBe("hi")
})

const PLAIN = "is not a plain path"
const OUT = "is a link that leads out"
const MEMBERS = "its members are not those"
const CUT = "it is cut off, damaged"

it.each([
  ["an absolute path", { files: [file("/nowhere/dist/a")] }, PLAIN],
  ["a drive", { files: [file("C:dist")] }, PLAIN],
  ["dots", { files: [file("dist/../src/a.txt")] }, PLAIN],
  ["a way above the root", { files: [file("../a")], cache: { outputs: ["../a"] } }, PLAIN],
  ["backslashes", { files: [file("dist/..\\src\\a.txt")] }, PLAIN],
  ["a path outside the outputs", { files: [A, file("src/a.txt")] }, "is not among the task's outputs"],
  ["an excluded path", { cache: { outputs: ["dist", "!dist/a"] } }, "is not among the task's outputs"],
  ["git's folder", { files: [file("dist/.GIT/config")] }, "git's or Gantry's own"],
  ["the store", { files: [file(".gantry/cache/v1/a")], cache: { outputs: ["**/a"] } }, "git's or Gantry's own"],
  ["a duplicate", { files: [A, A] }, "is listed twice"],
  ["a duplicate in another case", { files: [A, file("dist/A")] }, "is listed twice"],
  ["a duplicate in another normal form", { files: [file("dist/\u00e9"), file("dist/e\u0301")] }, "is listed twice"],
  ["an absolute link", { files: [link("dist/l", "/nowhere")] }, OUT],
  ["a link that climbs out", { files: [link("dist/l", "../../a")] }, OUT],
  ["a link that climbs from another", { files: [link("dist/l", ".."), link("dist/m", "l/..")] }, OUT],
  ["a file behind a link", { files: [link("dist/l", "../src"), file("dist/l/a.txt")] }, "lies behind a link"],
  ["the same in another case", { files: [file("dist/L/a.txt"), link("dist/l", "../src")] }, "lies behind a link"],
  ["a file below a file", { files: [A, file("dist/a/b")] }, "lies behind a file"],
  ["a found file with bytes", { files: [{ ...A, found: true }] }, "is not the task's to restore"],
  ["bytes for a task that never restores", { cache: { restore: false } }, "is not the task's to restore"],
  ["a setuid bit", { files: [{ ...A, mode: 0o4755 }] }, "its header is damaged"],
  ["a hard link", { members: [{ name: "dist/a", type: "link", linkname: "src/a.txt" }] }, MEMBERS],
  ["a device", { members: [{ name: "dist/a", type: "character-device" }] }, MEMBERS],
  ["an unlisted member", { members: [memberOf(A), { name: "src/a.txt", text: "x" }] }, MEMBERS],
  ["a missing member", { members: [] }, "it lacks a file"],
  ["other bytes", { members: [{ name: "dist/a", text: "y" }] }, "does not match its digests"],
  ["a log with a frame past its end", { log: "\x01\0\0\0\x09hi" }, "its log is damaged"],
  ["another key", { header: { key: "0" } }, "under another key"],
  ["another task", { header: { owner: { name: "lint", mode: "build", cwd: "" } } }, "another task's"],
  ["a later format", { header: { version: 2 } }, "it has format 2"],
  ["half a body", { body: (bytes) => bytes.subarray(0, bytes.length / 2) }, CUT],
  ["a body without its checksum", { body: (bytes) => bytes.subarray(0, -4) }, CUT],
  ["an empty body", { body: () => "" }, "one of Gantry's"],
  ["a web page", { body: () => "<html>" }, CUT],
  ["a compression bomb", { tail: Buffer.alloc(8 << 20) }, "unpacks to more than its header lists"],
  ["more than 8 GB", { files: [{ ...A, size: 9 * 2 ** 30 }] }, "9 GB, and limits.bytes is 8 GB"],
  ["too many files", { files: [A, file("dist/b")], limits: { files: 1 } }, "limits.files is 1"],
])("refuses %s, and leaves the disk as it was", async (_, spec, reason) => {
  const { here, cache, warnings } = await offer(spec)
  expect(warnings).toEqual([expect.stringContaining(reason)])
  expect(cache.hit).toBe(false)
  const outside = Object.entries(here.tree(".")).filter(([path]) => !path.startsWith("./.gantry"))
  expect(Object.fromEntries(outside)).toEqual({ ".": "(folder)", "./src": "(folder)", "./src/a.txt": "one" })
  expect(here.stored().filter((path) => /\.entry$|\/v1\/tmp\//.test(path))).toEqual([])
})
