// What users have stored must open in every later release. These bytes are frozen: add to them, and never change them.
import { expect, it } from "vitest"
import { cached } from "./cache/project.js"
import { checkout, mock } from "./remote/mock.js"
import { folderStorage, startServer } from "./support/CacheServer.js"
import { writeFiles } from "./support/Folder.js"

const KEY = "61153953da95536094fc3159e20eb297"
const build = cached(
  "mkdir -p dist/empty && cp src/a.txt dist && chmod +x dist/a.txt && ln -s a.txt dist/link && echo built",
)

const expectHit = async (here, options?) => {
  const { outcome, warnings, output } = await here.run(build, options)
  expect([outcome, warnings, Buffer.from(output[0].bytes).toString()]).toEqual(["hit", [], "built\n"])
  expect(here.tree("dist")).toEqual({
    dist: "(folder)",
    "dist/a.txt": "one (executable)",
    "dist/empty": "(folder)",
    "dist/link": "-> a.txt",
  })
}

it("restores a local entry of version 1", async () => {
  const entry = [
    "gantry-entry 1 529 5bd54cf3c9db08d689db2cbc09c9b3b727cebe855ed4c41ad9a493894449ef22\n",
    '{"key":"61153953da95536094fc3159e20eb297","durationMs":57,"files":[{"path":"dist","kind":"folder","mode":4',
    '93,"size":0,"content":""},{"path":"dist/a.txt","kind":"file","mode":493,"size":3,"content":"43dd47ea691c90',
    'a5fa7827892c70241913351963"},{"path":"dist/empty","kind":"folder","mode":493,"size":0,"content":""},{"path',
    '":"dist/link","kind":"link","mode":511,"size":0,"content":"a.txt"}],"owner":{"name":"build","mode":"build"',
    ',"cwd":""},"log":{"size":11,"digest":"920087852fc0a8bbd012f53836b9faa5a539af5e9551814629ddd34cd854ae07"}}',
    "\x01\0\0\0\x06built\n",
    "one",
  ]
  await expectHit(checkout({ [`.gantry/cache/v1/tasks/build-build-5ae42b27aecd/${KEY}.entry`]: entry.join("") }))
})

it("restores a signed artifact of version 1", async () => {
  const body = `
    H4sIAAAAAAAEA+1XzY6bMBCmlx76FGjOKDu2McZ+hz5B1YODTUpDzApIt2nEu1cO0Yb8SNFqQYoUONge2/pm5hs8Hi9W2rX17sX6dvG7qVww+oeI
    SRyHAR6+yx4JMh72a/0GJDRBGgY4uiU3ALdNq+sAP63r0rkbqh5xag9/bN0UlQNFIljbHShICOFMcma05JwlKOM8Y4RLS9EuqRQQgdnWui0q970B
    xUUEeVHaBtSPPbzq9hcoMEXTQgTrwhlQkFelsTVEsKmMBRVLFkFT/LOgMIKscq11LSiALjoDeNGL9u8QpijtLRA2BImZMbGwOpEkk6h5rkVKRSpp
    JpDGRBLGOJEJu1JmN6/t7vM2l4Vbn1COUu83J+Sm372b3c8Iqjdna1B7cHpjQcFyW5Tm3eV3MXvzrEIXQVmt/PaeTA9vipVtPJmSIqYi5TTPUKfL
    pUFCc85SlixlrjXXnEmdcys5JymJEyqNMSzOTMpjbVFA1z3iDzvbNCoDi2P+L6vVqLhDsDv5H5Gwi/xPaMzn/D/kcKrxlyAIvvos036bSsWM+8AM
    +Ht6avMQUXB/nvvy7qI/1nz9om9DJIichAGf2jCP/+T1n49/X2ZNR/b9+F/lf4Jz/p8uIAPkytmBNA+fjYHD+T+8fKbz/P75x6v6D8Wc/6eLyAn5
    EH//SD1NjT7y8RfiI/c/EUkSBvTwLh7dnHPAJ7//z8mYpZmBmYFnYuA/LF2THQAYAAA=`
  const server = await mock()
  server.artifacts.set(KEY, { body: Buffer.from(body, "base64"), tag: "N4nELmIxfWTY1NvFH+bPfDOzNW3kkhLxf22CreNmA/s=" })
  await expectHit(checkout(), server.options({ signatureKey: "key" }))
})

it("serves a server's entry of version 1", async () => {
  const storage = folderStorage()
  const header = "7afdf610\ngantry-artifact-1\n5\n2979611598\n12\ntag\n\n\n".padEnd(2048)
  writeFiles(storage.directory, { "artifacts-v1/teams/web/abc.entry": `${header}bytes` })
  const { get } = await startServer({ storage })
  expect(await get("abc")).toMatchObject({
    text: "bytes",
    headers: { "x-artifact-duration": "12", "x-artifact-tag": "tag" },
  })
})
