/** Compares `bun.lock` with the installed manifests, since Bun keeps no record of an install. */
import { parse } from "../lockfiles/Bun.js"
import type { Request } from "./Difference.js"
import { compareVersions } from "./NodeModules.js"

export const compare = (request: Request): string | undefined => {
  const lockfile = parse(request.text)
  return compareVersions(request, lockfile, lockfile.versions())
}
