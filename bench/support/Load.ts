/** Many clients that read and write a cache server at once, and check every byte that they get. */
import { randomBytes } from "node:crypto"
import { Agent, request } from "node:http"

export const CLIENTS = 64
export const TOKEN = "bench"

const KEYS = 1500
const WRITE_SHARE = 0.2

/** Mostly small, as a monorepo's entries are. */
const SIZES = [1, 2, 4, 4, 8, 8, 16, 16, 32, 32, 64, 64, 128, 256, 1024].map((kilobytes) => kilobytes << 10)

const pool = randomBytes(Math.max(...SIZES) + KEYS)
const bodyOf = (key: number): Buffer => pool.subarray(key, key + SIZES[key % SIZES.length]!)

/** Rejects unless the whole answer arrives. */
const send = (agent: Agent, url: string, body?: Buffer): Promise<{ status: number; bytes: Buffer }> =>
  new Promise((resolve, reject) => {
    const headers = { authorization: `Bearer ${TOKEN}`, ...(body && { "content-type": "application/octet-stream" }) }
    const call = request(url, { agent, headers, method: body ? "PUT" : "GET", timeout: 5000 }, (response) => {
      const chunks: Array<Buffer> = []
      response.on("data", (chunk: Buffer) => chunks.push(chunk)).on("error", reject)
      response.on("end", () => resolve({ status: response.statusCode ?? 0, bytes: Buffer.concat(chunks) }))
    })
    call
      .on("timeout", () => call.destroy())
      .on("error", reject)
      .end(body)
  })

export class Load {
  /** Requests that were answered, rightly or not. */
  answered = 0
  /** Other bytes than were sent, a miss for an entry that was accepted, or an error from a running server. */
  wrong = 0
  seconds = 0
  private readonly stored = new Set<number>()
  private seed = 1

  private random(): number {
    this.seed = (this.seed * 48_271) % 2_147_483_647
    return this.seed / 2_147_483_647
  }

  private async step(agent: Agent, origin: string, key: number, write: boolean): Promise<boolean> {
    const known = this.stored.has(key)
    const url = `${origin}/v8/artifacts/${key.toString(16).padStart(16, "0")}?slug=bench`
    const { status, bytes } = await send(agent, url, write ? bodyOf(key) : undefined)
    if (!write) return status === 200 ? bytes.equals(bodyOf(key)) : status === 404 && !known
    if (status < 300) this.stored.add(key)
    return status < 300
  }

  /** Runs until so many requests are answered, then calls `end` while the clients are still busy. */
  async run(origin: string, requests: number, end: () => void): Promise<void> {
    const agent = new Agent({ keepAlive: true })
    const [started, last] = [performance.now(), this.answered + requests]
    let over = false
    const client = async (): Promise<void> => {
      while (!over) {
        const [key, write] = [Math.floor(this.random() * KEYS), this.random() < WRITE_SHARE]
        const right = await this.step(agent, origin, key, write).catch(() => over)
        if (!right) this.wrong++
        if (over) return
        over = ++this.answered >= last
        if (!over) continue
        this.seconds += (performance.now() - started) / 1000
        end()
      }
    }
    await Promise.all(Array.from({ length: CLIENTS }, client))
    agent.destroy()
  }

  /** Reads every key once, untimed, so that nothing that a kill left behind goes unseen. */
  async audit(origin: string): Promise<void> {
    const agent = new Agent({ keepAlive: true })
    let next = 0
    const client = async (): Promise<void> => {
      while (next < KEYS) if (!(await this.step(agent, origin, next++, false).catch(() => false))) this.wrong++
    }
    await Promise.all(Array.from({ length: 8 }, client))
    agent.destroy()
  }
}
