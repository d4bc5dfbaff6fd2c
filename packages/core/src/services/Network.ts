/** The single attempts that readiness probes make. Neither fails: whatever goes wrong means "not yet". */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"

export interface NetworkService {
  /** Without a host, either loopback address will do. */
  readonly accepts: (port: number, host: string | undefined) => Effect.Effect<boolean>
  /** The status of a GET, which follows no redirect. */
  readonly status: (url: string) => Effect.Effect<number | undefined>
}

export class Network extends Context.Tag("gantry/Network")<Network, NetworkService>() {}
