/** Picks the parser for a lockfile, and loads no other. */
import * as Paths from "../../text/Paths.js"
import { type Lockfile, type LockfileContext, UnreadableLockfile } from "./Lockfile.js"

/** `path` has one of the usual names. Throws `UnreadableLockfile`. */
export const parse = async (path: string, text: string, context: LockfileContext): Promise<Lockfile> => {
  switch (Paths.name(path).replace(/^pnpm-lock\..+\.yaml$/, "pnpm-lock.yaml")) {
    case "package-lock.json":
    case "npm-shrinkwrap.json":
      return (await import("./Npm.js")).parse(text, context)
    case "pnpm-lock.yaml":
      return (await import("./Pnpm.js")).parse(text)
    case "bun.lock":
      return (await import("./Bun.js")).parse(text)
    case "yarn.lock":
      return (/^"?__metadata"?:/m.test(text) ? await import("./Berry.js") : await import("./Yarn.js")).parse(
        text,
        context,
      )
    default:
      throw new UnreadableLockfile("is of an unknown kind")
  }
}
