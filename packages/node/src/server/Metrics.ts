/** Counts requests, and renders the counts in Prometheus's text format. No label names a team or a token. */
import type { FinishedRequest } from "./RequestLog.js"

export interface Metrics {
  readonly begin: () => void
  readonly finish: (record: FinishedRequest) => void
  readonly render: () => string
}

const BUCKET_SECONDS = [0.005, 0.025, 0.1, 0.5, 2.5, 10, 60, Infinity]

const family = (
  name: string,
  type: "counter" | "gauge" | "histogram",
  help: string,
  samples: number | Iterable<readonly [suffix: string, value: number]>,
): string => {
  const rows = typeof samples === "number" ? [["", samples]] : [...samples]
  const full = `gantry_cache_${name}`
  const lines = rows.map(([suffix, value]) => `${full}${suffix} ${value}\n`)
  return `# HELP ${full} ${help}\n# TYPE ${full} ${type}\n${lines.join("")}`
}

export const make = (): Metrics => {
  const requests = new Map<string, number>()
  const buckets = BUCKET_SECONDS.map((bound) => ({ bound, count: 0 }))
  const sums = { begun: 0, finished: 0, hits: 0, misses: 0, uploads: 0, received: 0, sent: 0, seconds: 0 }
  return {
    begin: () => void sums.begun++,
    finish: ({ method, route, status, received, sent, milliseconds }) => {
      const labels = `{method="${method}",route="${route}",status="${status}"}`
      requests.set(labels, (requests.get(labels) ?? 0) + 1)
      sums.finished++
      sums.received += received
      sums.sent += sent
      sums.seconds += milliseconds / 1000
      for (const bucket of buckets) if (milliseconds / 1000 <= bucket.bound) bucket.count++
      if (route !== "artifact") return
      if (method === "GET" && status === 200) sums.hits++
      if (method === "GET" && status === 404) sums.misses++
      if (method === "PUT" && status === 202) sums.uploads++
    },
    render: () =>
      [
        family("requests_total", "counter", "Finished requests.", requests),
        family("requests_in_flight", "gauge", "Requests being handled.", sums.begun - sums.finished),
        family("hits_total", "counter", "Entries downloaded.", sums.hits),
        family("misses_total", "counter", "Downloads of entries that were not there.", sums.misses),
        family("uploads_total", "counter", "Entries stored.", sums.uploads),
        family("received_bytes_total", "counter", "Bytes of request bodies read.", sums.received),
        family("sent_bytes_total", "counter", "Bytes of entries downloaded.", sums.sent),
        family("request_duration_seconds", "histogram", "Time from a request's headers to its last byte.", [
          ...buckets.map(
            ({ bound, count }) => [`_bucket{le="${bound === Infinity ? "+Inf" : bound}"}`, count] as const,
          ),
          ["_sum", sums.seconds],
          ["_count", sums.finished],
        ]),
        family("resident_memory_bytes", "gauge", "Memory that the server holds.", process.memoryUsage.rss()),
      ].join(""),
  }
}
