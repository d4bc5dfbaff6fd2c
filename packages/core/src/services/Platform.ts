/** All that a run needs from the machine: `NodeGantry.layer` provides it for real, and `gantry/testing` in memory. */
import type { Files } from "./Files.js"
import type { Host } from "./Host.js"
import type { Network } from "./Network.js"
import type { Spawner } from "./Spawner.js"
import type { Store } from "./Store.js"

/** The services that every run requires. */
export type Platform = Host | Spawner | Files | Network | Store
