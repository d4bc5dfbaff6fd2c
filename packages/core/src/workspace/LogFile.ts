/** Where a task's log is left, under the name that Turborepo gives it. */
import * as Paths from "../text/Paths.js"

/** `folder` is its package's. A task's name may hold anything, and stays one file's name. */
export const logFileOf = (folder: string, name: string): string =>
  Paths.child(folder, `.turbo/turbo-${name.replaceAll(":", () => "$colon$").replace(/[/\\]/g, () => "$slash$")}.log`)
