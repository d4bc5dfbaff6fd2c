/** Readiness probes over real sockets. Node's network modules load only when a probe needs them. */
import { type NetworkService } from "@gantry/core/services/Network.js"
import * as Effect from "effect/Effect"

const connects = (port: number, host: string): Effect.Effect<boolean> =>
  Effect.async((resume) => {
    const socket = process.getBuiltinModule("node:net").connect({ port, host, autoSelectFamily: true })
    const answer = (accepted: boolean): void => {
      socket.destroy()
      resume(Effect.succeed(accepted))
    }
    // Trying a free port of the ephemeral range often enough ends in a socket that is connected to itself.
    socket.on("connect", () =>
      answer(socket.localPort !== socket.remotePort || socket.localAddress !== socket.remoteAddress),
    )
    socket.on("error", () => answer(false))
    return Effect.sync(() => socket.destroy())
  })

const status = (url: string): Effect.Effect<number | undefined> =>
  Effect.async((resume) => {
    const client = /^https:/i.test(url) ? process.getBuiltinModule("node:https") : process.getBuiltinModule("node:http")
    // A probe trusts nothing of the answer but its status, and development servers sign their own certificates.
    const local = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(new URL(url).hostname)
    const request = client.get(
      url,
      { agent: false, headers: { accept: "*/*" }, rejectUnauthorized: !local },
      (response) => {
        response.destroy()
        resume(Effect.succeed(response.statusCode))
      },
    )
    request.on("error", () => resume(Effect.succeed(undefined)))
    return Effect.sync(() => request.destroy())
  })

export const service: NetworkService = {
  accepts: (port, host) =>
    host !== undefined
      ? connects(port, host)
      : Effect.flatMap(connects(port, "127.0.0.1"), (accepted) =>
          accepted ? Effect.succeed(true) : connects(port, "::1"),
        ),
  status,
}
