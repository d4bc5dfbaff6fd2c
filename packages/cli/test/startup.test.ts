import { build } from "esbuild"
import { expect, test } from "vitest"
import { repository } from "./support/Bin.js"

test("reaching and running a plan imports nothing that only a config in code needs", async () => {
  const entryPoints = ["main", "commands/Run", "commands/run/RunPlan"].map((name) => `packages/cli/src/${name}.ts`)
  const { metafile } = await build({
    entryPoints,
    absWorkingDir: repository,
    tsconfig: "tsconfig.base.json",
    bundle: true,
    packages: "external",
    platform: "node",
    outdir: "unwritten",
    write: false,
    metafile: true,
  })
  const reached = new Set(entryPoints)
  for (const file of reached)
    for (const { path, kind } of metafile.inputs[file]?.imports ?? []) if (kind !== "dynamic-import") reached.add(path)
  expect(reached).toContain("packages/core/src/run/Scheduler.ts")
  expect(
    [...reached].filter((file) =>
      /Schema|api\/Launch|plan\/(Listing|Select)|jiti|commands\/code\/|node\/src\/config\/Load/.test(file),
    ),
  ).toEqual([])
})
