/** The flags that bound a store. */
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as Flag from "./Flag.js"

export const maxSize = Flag.formed(
  { name: "max-size", placeholder: "SIZE", description: "Keep at most this much, dropping the least recently used" },
  Settings.size,
)

export const maxAge = Flag.formed(
  { name: "max-age", placeholder: "AGE", description: "Drop what has not been used for this long" },
  Settings.age,
)
