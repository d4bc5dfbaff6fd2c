// Files as a walk and an entry list them, from short notes: "a=one" is a file, "a/" a folder, "a->b" a link.
const parse = (note: string) => {
  const [path, sign, content = ""] = note.split(/(=|->|\/$)/)
  return { path, content, kind: sign === "=" ? "file" : sign === "->" ? "link" : "folder" }
}

export const onDisk = (note: string, stat = {}) => {
  const file = parse(note)
  const folder = `/r/${file.path}`.replace(/\/[^/]*$/, "")
  const name = file.path.split("/").at(-1)
  return { ...file, folder, name, stat: { mode: 0o644, size: 1, mtimeMs: 1, ctimeMs: 1, ino: 1, dev: 1, ...stat } }
}

export const inEntry = (note: string, flags = {}) => ({ ...parse(note), mode: 0o644, size: 1, ...flags })

const listOf = (make) => (notes) =>
  (typeof notes === "string" ? notes.split(" ").filter(Boolean) : notes).map((note) =>
    typeof note === "string" ? make(note) : note,
  )

export const disk = listOf(onDisk)
export const entry = listOf(inEntry)
export const paths = (files) => files.map(({ path }) => path).join(" ")
