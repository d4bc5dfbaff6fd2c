/** Opens pages in the Chromium on the PATH. Without one, tests that need it are skipped, unless REQUIRE_CHROMIUM is set. */
import { existsSync } from "node:fs"
import { delimiter, join } from "node:path"
import { pathToFileURL } from "node:url"
import type { Browser } from "playwright-core"
import { afterAll, expect, onTestFinished, test } from "vitest"

export const onPath = (...names: Array<string>) =>
  (process.env["PATH"] ?? "")
    .split(delimiter)
    .flatMap((folder) => names.map((name) => join(folder, name)))
    .find(existsSync)

const QUIET =
  "disable-gpu disable-quic no-first-run disable-background-networking disable-component-update disable-sync"

export const inBrowser = () => {
  const executablePath = onPath("chromium", "chromium-browser")
  if (executablePath === undefined) {
    if (process.env["REQUIRE_CHROMIUM"]) throw new Error("REQUIRE_CHROMIUM is set, but no chromium is on the PATH.")
    process.stderr.write("Skipped the tests of pages: no chromium is on the PATH.\n")
  }
  let browser: Browser | undefined
  afterAll(() => browser?.close())
  /** The test fails if the page throws, logs an error, or asks for anything but itself. */
  const open = async (file: string) => {
    const { chromium } = await import("playwright-core")
    browser ??= await chromium.launch({ executablePath, args: QUIET.split(" ").map((flag) => `--${flag}`) })
    const page = await browser.newPage({ offline: true })
    page.setDefaultTimeout(100_000)
    const url = pathToFileURL(file).href
    const faults: Array<string> = []
    page.on("pageerror", (error) => faults.push(error.message))
    page.on("console", (message) => message.type() === "error" && faults.push(message.text()))
    page.on("request", (request) => request.url() !== url && faults.push(request.url()))
    onTestFinished(async () => {
      await page.close()
      expect(faults).toEqual([])
    })
    await page.goto(url)
    return page
  }
  return { test: test.skipIf(executablePath === undefined), open }
}
