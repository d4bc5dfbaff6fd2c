/** BullMQ and ioredis, which the user installs, and connections that can all be dropped at once. */
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import type * as Bull from "bullmq"
import type * as IoRedis from "ioredis"
import { importBeside } from "../Engines.js"

export interface Address {
  /** It may hold a password. */
  readonly url: string
  /** Keeps apart the pools of workers that share one Redis. */
  readonly name: string
}

export const DEFAULT_NAME = "default"

/** Says what is wrong with an address, without repeating its URL. */
export const addressError = ({ url, name }: Address): string | undefined => {
  if (!/^rediss?:\/\/[^/]/.test(url) || !URL.canParse(url))
    return "The queue must be a URL such as redis://host:6379 or rediss://user:password@host"
  const { username, password, pathname } = new URL(url)
  if (/%(?![\da-f]{2})/i.test(username + password))
    return 'In the queue\'s URL, a "%" of the user or password is written "%25"'
  if (!/^\/?\d*$/.test(pathname)) return "The path of the queue's URL must be the number of a database"
  return /^[\w.-]{1,100}$/.test(name)
    ? undefined
    : "The queue's name may hold only letters, digits, dots, dashes and underscores"
}

export interface Libraries {
  readonly bull: typeof Bull
  readonly Redis: typeof IoRedis.Redis
}

export const load = async (): Promise<Libraries> => {
  try {
    const [bull, { Redis }] = await Promise.all([
      importBeside<typeof Bull>("bullmq"),
      importBeside<typeof IoRedis>("ioredis"),
    ])
    return { bull, Redis }
  } catch (thrown) {
    if (!codeOf(thrown)?.endsWith("MODULE_NOT_FOUND")) throw thrown
    throw new Error(
      'A queue needs BullMQ and its Redis client. Install them beside Gantry: "npm install --save-dev bullmq@6 ioredis"',
      { cause: thrown },
    )
  }
}

/** The names in Redis. A subscription lasts as long as its connection, so Redis itself knows who is still there. */
export interface Names {
  /** Of a run's keys. */
  readonly prefix: string
  /** Tells the workers to look at the runs again, or names a job to cancel. */
  readonly news: string
  /** The main job subscribes to this for as long as it wants workers. */
  readonly main: (run: string) => string
  /** Each worker that serves the run subscribes to this. */
  readonly workers: (run: string) => string
}

export const namesOf = ({ name, url }: Address): Names => {
  // Channels, unlike keys, are shared by all of a server's databases.
  const base = `gantry:${name}:${Number(new URL(url).pathname.slice(1)) || 0}`
  return {
    prefix: `gantry:${name}`,
    news: `${base}:news`,
    main: (run) => `${base}:main:${run}`,
    workers: (run) => `${base}:workers:${run}`,
  }
}

/** Hosted servers, and the proxies before them, close a connection that has said nothing for a while. */
const PING_MS = 800

const keepInUse = (redis: IoRedis.Redis): void => {
  let unanswered = false
  const ping = (): void => {
    if (unanswered || redis.status !== "ready") return
    unanswered = true
    const answered = (): void => void (unanswered = false)
    redis.ping().then(answered, answered)
  }
  let timer: NodeJS.Timeout | undefined
  redis.on("ready", () => (timer = setInterval(ping, PING_MS).unref())).on("close", () => clearInterval(timer))
}

export class Connections {
  /** The server's address, without credentials. */
  readonly shown: string
  private readonly all = new Set<IoRedis.Redis>()

  /** A connection that fails is not made again. */
  constructor(
    private readonly libraries: Libraries,
    private readonly url: string,
    private readonly onLost: (why: string) => void,
  ) {
    const { protocol, host } = new URL(url)
    this.shown = `${protocol}//${host}`
  }

  /** BullMQ duplicates what it is given for its blocking calls, and those duplicates are ours to drop too. */
  open(): IoRedis.Redis {
    const { hostname, protocol } = new URL(this.url)
    const named = protocol === "rediss:" && !process.getBuiltinModule("node:net").isIP(hostname.replace(/^\[|\]$/g, ""))
    const redis = new this.libraries.Redis(this.url, {
      maxRetriesPerRequest: null,
      retryStrategy: () => null,
      connectTimeout: 5_000,
      keepAlive: 5_000,
      // Some private networks have IPv6 addresses only.
      family: 0,
      // It needs INFO, which a hosted server may withhold.
      enableReadyCheck: false,
      ...(named && { tls: { servername: hostname } }),
    })
    redis.duplicate = (): IoRedis.Redis => this.open()
    redis.on("error", (error) => this.all.has(redis) && this.onLost(this.withoutSecrets(error)))
    // BullMQ names its connections, for which a hosted server may have no command or permission.
    Object.assign(redis, { client: (...words: Array<string>) => redis.call("client", ...words).catch(() => "OK") })
    keepInUse(redis)
    this.all.add(redis)
    return redis
  }

  /** A connection whose end is a loss; BullMQ ends and remakes its own as it sees fit. */
  openWatched(): IoRedis.Redis {
    const redis = this.open()
    return redis.on("end", () => this.all.has(redis) && this.onLost("the connection was closed"))
  }

  withoutSecrets(thrown: unknown): string {
    const { password } = new URL(this.url)
    const text =
      codeOf(thrown)?.startsWith("E") && thrown instanceof AggregateError ? String(codeOf(thrown)) : messageOf(thrown)
    const forms = password === "" ? [] : [password, process.getBuiltinModule("node:querystring").unescape(password)]
    return forms.reduce((safe, secret) => safe.replaceAll(secret, "***"), text).replace(/\.$/, "")
  }

  drop(): void {
    const all = [...this.all]
    this.all.clear()
    for (const redis of all) redis.disconnect()
  }
}

/** With `holdsProcess` off, the process may end meanwhile. */
export const pause = (millis: number, holdsProcess = true): Promise<void> =>
  new Promise((resolve) => {
    const timer = setTimeout(resolve, millis)
    if (!holdsProcess) timer.unref()
  })

/** Rejects if Redis does not answer in time; a command on a dead connection may never settle by itself. */
export const within = <A>(millis: number, work: Promise<A>): Promise<A> =>
  new Promise((resolve, reject) => {
    const timer = setTimeout(() => reject(new Error(`no answer within ${millis / 1000} seconds`)), millis)
    void work.then(resolve, reject).finally(() => clearTimeout(timer))
  })

export const REPLY_TIMEOUT_MS = 8_000

export const subscribers = async (redis: IoRedis.Redis, channel: string): Promise<number> =>
  Number((await within(REPLY_TIMEOUT_MS, redis.pubsub("NUMSUB", channel)))[1])
