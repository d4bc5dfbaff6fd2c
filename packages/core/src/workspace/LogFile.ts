/** Where a task's log is left, under the name that Turborepo gives it. */
import * as Paths from "../text/Paths.js"
import type { WorkspaceTask } from "./Model.js"

/** Relative to the root. A task's name may hold anything, and stays one file's name. */
export const logFileOf = ({ package: own, name }: Pick<WorkspaceTask, "package" | "name">): string =>
  Paths.child(
    own.folder,
    `.turbo/turbo-${name.replaceAll(":", () => "$colon$").replace(/[/\\]/g, () => "$slash$")}.log`,
  )
