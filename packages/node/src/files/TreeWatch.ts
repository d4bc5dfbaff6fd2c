/** Watches a whole tree through @parcel/watcher, and subscribes again whenever that reports an error. */
import { type Subscription, UNWATCHED } from "@gantry/core/services/Watcher.js"
import { messageOf } from "@gantry/core/text/Text.js"
import type * as Parcel from "@parcel/watcher"
import { fromNative } from "../process/System.js"

export type Library = Pick<typeof Parcel, "subscribe">

/** Left to choose, it first starts a shell to look for Watchman. */
const BACKENDS: Partial<Record<NodeJS.Platform, Parcel.BackendType>> = { darwin: "fs-events", win32: "windows" }

export const watchTree = async (
  library: Library,
  { folder, onChange, onError }: Subscription,
): Promise<{ readonly close: () => Promise<void> }> => {
  const real = fromNative(process.getBuiltinModule("node:fs").realpathSync(folder))
  const backend = BACKENDS[process.platform]
  const options = { ignore: UNWATCHED.flatMap((name) => [name, `**/${name}/**`]), ...(backend && { backend }) }
  let closed = false
  let current: Promise<Parcel.AsyncSubscription | undefined>
  const unsubscribe = (): Promise<void> => current.then((open) => open?.unsubscribe()).catch(() => {})

  /** On Windows an overflow ends the subscription. All is checked once the new one stands, so no edit falls between. */
  const renew = async (ended: Promise<void>): Promise<Parcel.AsyncSubscription | undefined> => {
    await ended
    const next = await subscribe().catch((thrown) => void onError?.(new Error(messageOf(thrown))))
    onChange(folder)
    return next
  }
  const subscribe = (): Promise<Parcel.AsyncSubscription> => {
    let failed = false
    const heard: Parcel.SubscribeCallback = (error, events) => {
      if (closed || failed) return
      if (!error) return events.forEach(({ path }) => onChange(folder + fromNative(path).slice(real.length)))
      failed = true
      current = renew(unsubscribe())
    }
    return library.subscribe(real, heard, options)
  }

  await (current = subscribe())
  return {
    close: () => {
      closed = true
      return unsubscribe()
    },
  }
}
