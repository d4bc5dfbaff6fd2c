import { availableParallelism } from "node:os"
import { defineConfig } from "vitest/config"
import projects from "./vitest.workspace.js"

export default defineConfig({
  test: {
    // Vitest 3.2 warns about a workspace file that it finds by itself, but not about the same list given here.
    projects,
    // Tests of real processes mostly wait, and the default on two cores is one file at a time.
    maxWorkers: Math.max(3, availableParallelism() - 1),
  },
})
