/** For `npm run test:windows`, which sets Wine up first. */
import { defineConfig } from "vitest/config"
import { project } from "./vitest.workspace.js"

export default defineConfig({ test: { projects: [project("windows", ["test/windows/*.wine.ts"])], maxWorkers: 3 } })
