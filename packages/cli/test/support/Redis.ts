/** A real redis-server on a free loopback port, which ends with the test. */
import { execFileSync, spawn, spawnSync } from "node:child_process"
import { once } from "node:events"
import { createServer } from "node:net"
import { onTestFinished } from "vitest"
import { project } from "./Project.js"

export const hasRedis = spawnSync("redis-server", ["--version"]).status === 0

if (!hasRedis && process.env.GANTRY_REQUIRE_REDIS) throw new Error("redis-server is required, and is not on the PATH.")

export const PASSWORD = "p@ss/word-1234"

export const freePort = async () => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address()
  await new Promise((resolve) => server.close(resolve))
  return port
}

export const redisServer = async ({ tls = false, port = 0 } = {}) => {
  const { root, path } = project()
  port ||= await freePort()
  const listening = ["--port", String(port)]
  if (tls) {
    const subject = ["-subj", "/CN=127.0.0.1", "-addext", "subjectAltName=IP:127.0.0.1"]
    const key = ["-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:prime256v1", "-nodes", "-keyout", "key.pem"]
    execFileSync("openssl", ["req", "-x509", ...key, "-out", "cert.pem", ...subject], { cwd: root, stdio: "ignore" })
    listening.splice(
      0,
      1,
      "--port",
      "0",
      "--tls-cert-file",
      "cert.pem",
      "--tls-key-file",
      "key.pem",
      "--tls-auth-clients",
      "no",
      "--tls-port",
    )
  }
  const settings = ["--bind", "127.0.0.1", "--save", "", "--requirepass", PASSWORD, "--unixsocket", "redis.sock"]
  const child = spawn("redis-server", [...listening, ...settings], { cwd: root })
  const closed = once(child, "close")
  const kill = async () => {
    child.kill("SIGKILL")
    await closed
  }
  onTestFinished(kill)
  await new Promise((resolve, reject) => {
    let seen = ""
    child.stdout.on("data", (text) => /ready to accept/i.test((seen += text)) && resolve())
    void closed.then(() => reject(new Error(`Redis ended:\n${seen}`)))
  })
  const cli = ["-s", "redis.sock", "--no-auth-warning", "-a", PASSWORD]
  return {
    port,
    kill,
    url: `redis${tls ? "s" : ""}://:${encodeURIComponent(PASSWORD)}@127.0.0.1:${port}`,
    certificate: path("cert.pem"),
    ask: (...words) => execFileSync("redis-cli", [...cli, ...words], { cwd: root, encoding: "utf8" }).trim(),
    /** Collects every command that Redis gets from now on. */
    monitor: async () => {
      const watcher = spawn("redis-cli", [...cli, "monitor"], { cwd: root })
      onTestFinished(() => void watcher.kill("SIGKILL"))
      let commands = ""
      await once(
        watcher.stdout.on("data", (text) => (commands += text)),
        "data",
      )
      return () => commands
    },
  }
}
