/** A Redis, a cache server, and separate checkouts of one workspace for a main job and its workers. */
import { vi } from "vitest"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"
import { redisServer } from "../support/Redis.js"
import { gantryServer, TOKEN, user } from "../support/Remote.js"

export const eventually = (holds) => vi.waitUntil(holds, { interval: 20, timeout: 90_000 })

/** `app` builds from lib's output. A checkout that has the file `hold` keeps lib's build running, and notes its pid. */
const FILES = {
  ...manifest("lib", {
    build: noting(
      "lib",
      "if test -e ../../hold; then echo $$ > ../../pid; exec sleep 600; fi; mkdir -p dist && cat src/* > dist/out && echo built lib",
    ),
  }),
  ...manifest("app", {
    build: noting("app", "mkdir -p dist && cat ../lib/dist/out src/* > dist/out && echo built app"),
    test: noting("test", "echo checking; echo broken >&2; exit 7"),
  }),
}

export const farm = async ({ tasks = {}, files = {}, redis: redisOptions = {}, api } = {}) => {
  const [redis, apiUrl] = await Promise.all([redisServer(redisOptions), api ?? gantryServer()])
  const env = { ...user().env, TURBO_API: apiUrl, TURBO_TOKEN: TOKEN, GANTRY_QUEUE: redis.url, GANTRY_QUEUE_WAIT: "90" }
  const config = { tasks: { build: { ...BUILD, env: ["FLAVOUR"] }, test: { dependsOn: ["build"] }, ...tasks } }
  const checkout = (more = {}) => monorepo(config, { ...FILES, "gantry.json": json({}), ...files, ...more })
  return {
    redis,
    env,
    checkout,
    main: (line, { files, env: own, in: made = checkout(files) } = {}) => ({
      ...made,
      ...made.start(line.split(" "), { env: { ...env, ...own } }),
    }),
    worker: async (name, { files, env: own, args = [], in: made = checkout(files) } = {}) => {
      const started = made.start(["worker", "--name", name, ...args], { env: { ...env, ...own } })
      await started.printed("Waiting for tasks")
      return { ...made, ...started }
    },
    clean: () => eventually(() => redis.ask("keys", "*") === ""),
  }
}

/** The process of the held build, once it runs. */
export const held = async (made) => Number(await eventually(() => made.has("pid") && made.read("pid").trim()))
