import { realpathSync } from "node:fs"
import { tmpdir } from "node:os"
import { expect, it, vi } from "vitest"
import { watchTree } from "../../src/files/TreeWatch.js"

const folder = realpathSync(tmpdir())

it("subscribes again after an overflow, and only then has everything checked", async () => {
  const log = []
  const callbacks = []
  const subscribe = async (_, callback) => {
    log.push(`subscribe ${callbacks.push(callback)}`)
    return { unsubscribe: async () => void log.push("unsubscribe") }
  }
  const { close } = await watchTree({ subscribe }, { folder, deep: true, onChange: (path) => log.push(path) })
  callbacks[0](new Error("Buffer overflow"), [])
  await vi.waitUntil(() => log.includes(folder))
  callbacks[1](null, [{ type: "update", path: `${folder}/a` }])
  await close()
  expect(log).toEqual(["subscribe 1", "unsubscribe", "subscribe 2", folder, `${folder}/a`, "unsubscribe"])
})

it("says so if it cannot subscribe again", async () => {
  const subscribe = vi
    .fn()
    .mockResolvedValueOnce({ unsubscribe: async () => {} })
    .mockRejectedValue(new Error("gone"))
  const onError = vi.fn()
  await watchTree({ subscribe }, { folder, deep: true, onChange: () => {}, onError })
  subscribe.mock.lastCall[1](new Error("Buffer overflow"), [])
  await expect.poll(() => onError.mock.lastCall?.[0].message).toBe("gone")
})
