import { defineConfig } from "vitest/config"
import projects from "./vitest.workspace.js"

// Vitest 3.2 warns about a workspace file that it finds by itself, but not about the same list given here.
export default defineConfig({ test: { projects } })
