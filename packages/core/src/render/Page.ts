/** Wraps markup into a page that needs no other file, and that a browser lets load none. */

/** For HTML and XML, in text and in quoted attributes. */
export const escape = (text: string): string => text.replace(/[&<>"']/g, (found) => `&#${found.charCodeAt(0)};`)

interface Assets {
  readonly styles: string
  /** `digest` is the script's SHA-256, in base 64. */
  readonly scripts: Readonly<Record<"Graph" | "Report", { readonly script: string; readonly digest: string }>>
}

/** Set by the build to what it has made of the folder `browser`. */
declare const GANTRY_PAGES: Assets

/**
 * `body` is markup. The script finds `data` as JSON in the element `#data`. A browser needs the file's ending, so
 * comments keep formatters off it, which would also break the script's digest.
 */
export const page = (kind: "Graph" | "Report", title: string, body: string, data: unknown): string => {
  const { script, digest } = GANTRY_PAGES.scripts[kind]
  return `<!doctype html>
<!-- eslint-disable -->
<!-- biome-ignore-all format: generated -->
<!-- biome-ignore-all lint: generated -->
<!-- prettier-ignore -->
<html lang="en">
<meta charset="utf-8">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-${digest}'">
<meta name="viewport" content="width=device-width, initial-scale=1">
<link rel="icon" href="data:,">
<title>${escape(title)}</title>
<style>${GANTRY_PAGES.styles}</style>
${body}
<noscript>This page needs JavaScript.</noscript>
<script type="application/json" id="data">${JSON.stringify(data).replaceAll("<", "\\u003c")}</script>
<script>${script}</script>
</html>
`
}
