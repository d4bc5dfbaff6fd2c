/** The flags of `gantry cache serve`. */
import { parseAge } from "@gantry/core/text/Quantities.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as Flag from "./Flag.js"

const DAY_MS = 86_400_000

const parseBucket = (text: string): { readonly bucket: string; readonly prefix: string } | undefined => {
  const [, bucket, path = ""] = /^s3:\/\/([\w.-]+)(\/.*)?$/.exec(text) ?? []
  const parts = path.split("/").filter((part) => part !== "")
  return bucket === undefined || parts.some((part) => /^\.\.?$/.test(part))
    ? undefined
    : { bucket, prefix: parts.join("/") }
}

export const serveFlags = {
  port: Flag.formed(
    { name: "port", placeholder: "PORT", description: "Listen here (3000); 0 takes a free port" },
    {
      expected: "a number from 0 to 65535",
      parse: (text) => (/^\d+$/.test(text) && Number(text) < 65_536 ? Number(text) : undefined),
    },
  ),
  host: Flag.text({ name: "host", placeholder: "ADDRESS", description: "Listen on this address (127.0.0.1)" }),
  dir: Flag.text({ name: "dir", placeholder: "DIR", description: "Keep entries here (.gantry/server)" }),
  s3: Flag.formed(
    { name: "s3", placeholder: "URL", description: "Keep entries in s3://bucket/prefix instead" },
    { expected: "an address such as s3://bucket/prefix", parse: parseBucket },
  ),
  s3Endpoint: Flag.formed(
    { name: "s3-endpoint", placeholder: "URL", description: "The address of an S3-compatible service" },
    {
      expected: "an address that starts with http:// or https://",
      parse: (text) => (/^https?:\/\//.test(text) && URL.canParse(text) ? text : undefined),
    },
  ),
  tokens: Flag.text({ name: "tokens", placeholder: "FILE", description: "Tokens with their teams and rights" }),
  maxEntrySize: Flag.formed(
    { name: "max-entry-size", placeholder: "SIZE", description: "Refuse a larger upload (4GB)" },
    Settings.size,
  ),
  clientTimeout: Flag.formed(
    { name: "client-timeout", placeholder: "TIME", description: "Drop a client that stalls this long (30s)" },
    {
      expected: "a time from 0.1s to 1d, such as 30s",
      parse: (text) => [parseAge(text) ?? 0].filter((time) => time >= 100 && time <= DAY_MS).map(Math.round)[0],
    },
  ),
}
