/** A fault of each kind is planted under each real tool: the audit finds it, and its mends make the task safe. */
import { expect, test } from "vitest"
import { json } from "../support/Monorepo.js"
import { audited, canTrace } from "./Audited.js"

const STRANGER = {
  "packages/stranger/package.json": json({ name: "stranger" }),
  "packages/stranger/src/index.ts": "export const word = 'a'\n",
  "packages/app/src/main.ts": "import { word } from '../../stranger/src/index'\nconsole.log(word)\n",
}
const TSCONFIGS = {
  "tsconfig.base.json": json({
    compilerOptions: { lib: ["es5", "dom"], types: [], skipLibCheck: true, noCheck: true },
  }),
  "packages/app/tsconfig.json": json({ extends: "../../tsconfig.base.json", include: ["src"] }),
}
const STAMP = `const fs = require("fs")
fs.writeFileSync("dist/flavor", String(process.env.FLAVOR))
fs.writeFileSync("dist/stamp", fs.existsSync("../../node_modules/steady") ? "" : String(process.hrtime.bigint()))`

const TOOLS = {
  tsc: {
    build:
      "node ../../node_modules/typescript/bin/tsc --outDir dist --declaration --declarationDir reports && node stamp.cjs",
    files: { "packages/app/stamp.cjs": STAMP },
    left: "packages/app/reports/app/src/main.d.ts,packages/app/reports/stranger/src/index.d.ts",
  },
  esbuild: {
    build:
      "../../node_modules/esbuild/bin/esbuild src/main.ts --bundle --outdir=dist --metafile=reports/meta.json && node stamp.cjs",
    files: { "packages/app/stamp.cjs": STAMP },
    left: "packages/app/reports/meta.json",
  },
  Vite: {
    build: "node ../../node_modules/vite/bin/vite.js build",
    files: {
      "packages/app/index.html": '<script type="module" src="/src/main.ts"></script>',
      "packages/app/vite.config.mjs": `import fs from "node:fs"
        const closeBundle = () => {
          fs.mkdirSync("reports", { recursive: true })
          fs.writeFileSync("reports/sizes.txt", "1")
          fs.writeFileSync("dist/stamp", fs.existsSync("../../node_modules/steady") ? "" : String(process.hrtime.bigint()))
        }
        export default { define: { FLAVOR: JSON.stringify(process.env.FLAVOR) }, plugins: [{ name: "sizes", closeBundle }] }`,
    },
    left: "packages/app/reports/sizes.txt",
    more: ["app#build input packages/app/.env"],
  },
  "a shell script": {
    build: "sh build.sh",
    files: {
      "packages/app/stamp.cjs": STAMP,
      "packages/app/build.sh": `mkdir -p dist reports
        (cd ../.. && cat tsconfig.base.json packages/stranger/src/index.ts) > dist/all
        echo 1 > draft && mv draft reports/done
        node stamp.cjs`,
    },
    left: "packages/app/reports/done",
  },
}

test.skipIf(!canTrace).each(Object.entries(TOOLS))("under %s", { timeout: 180_000 }, async (_, tool) => {
  const { audit, link, run, write, read, git } = audited(tool.build, { ...STRANGER, ...TSCONFIGS, ...tool.files })
  link("typescript", "esbuild", "vite")
  const first = await audit("build --twice", { env: { FLAVOR: "a secret" } })
  expect(first.incomplete, first.stderr).toEqual([])
  expect(first.found).toEqual(
    [
      "app#build difference packages/app/dist/stamp",
      "app#build input tsconfig.base.json",
      `app#build output ${tool.left}`,
      "app#build package stranger",
      "app#build variable FLAVOR",
      ...("more" in tool ? tool.more : []),
    ].sort(),
  )
  expect(first.code).toBe(1)
  expect(JSON.stringify(first)).not.toContain("a secret")

  write({ "node_modules/steady": "" })
  expect((await audit("build --fix")).fixed).toEqual({ written: ["gantry.json"], left: [] })
  expect(git("status", "--short").toString()).toBe("?? gantry.json\n")
  expect(await audit()).toMatchObject({ code: 0, clean: true, findings: [] })

  const verdict = async () => /app:build: cache (hit|miss[^\n]*)/.exec((await run(["build"])).stdout)?.[1]
  expect(await verdict()).toContain("miss")
  expect(await verdict()).toBe("hit")
  write({ "tsconfig.base.json": `${read("tsconfig.base.json")}\n` })
  expect(await verdict()).toBe("miss: tsconfig.base.json changed")
})
