/** Reads and makes links. On Windows a symbolic link takes a privilege, so a link to a folder is a junction. */
import * as Paths from "@gantry/core/text/Paths.js"
import { orElse } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import { fromNative, windows } from "../process/System.js"

export const read = (path: string): string => (windows ? fromNative(fs.readlinkSync(path)) : fs.readlinkSync(path))

export const isFile = (path: string): boolean => orElse(() => fs.statSync(path).isFile(), false)

export interface Link {
  readonly text: string
  /** Where the link is to be in the end. A junction holds an absolute path, so that must be known beforehand. */
  readonly destination: string
  /** Whether a file will be at that absolute path by then. By default, whether one is there now. */
  readonly isFile?: (target: string) => boolean
}

export const create = (path: string, link: Link): void => {
  if (!windows) return fs.symlinkSync(link.text, path)
  const target = Paths.resolve(Paths.parent(link.destination), fromNative(link.text))
  if ((link.isFile ?? isFile)(target)) return fs.symlinkSync(link.text, path, "file")
  // A junction cannot lead to a share, and not every file system has them.
  if (!Paths.isShare(target) && orElse(() => (fs.symlinkSync(target, path, "junction"), true), false)) return
  fs.symlinkSync(link.text, path, "dir")
}
