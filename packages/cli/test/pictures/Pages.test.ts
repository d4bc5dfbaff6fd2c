import { expect } from "vitest"
import { inBrowser } from "../support/Browser.js"
import { json, monorepo } from "../support/Monorepo.js"
import { config, withTasks } from "../support/Project.js"

const { test, open } = inBrowser()

const MARKUP = `</script><!--<b id="made">&amp;'$&`

const overflow = (box) => [box.scrollWidth - box.clientWidth, box.scrollHeight - box.clientHeight]

const thousand = () =>
  withTasks([], {
    "gantry.config.mjs": config(`const tasks = []
      for (let at = 0; at < 1000; at++) tasks.push(task({
        name: "t" + at,
        dependencies: at === 0 ? [] : [tasks[at >> 1]],
        commands: { build: async ({ log }) => { log("said " + at + "."); if (at === 777) throw new Error("broke") } },
      }))
      export default pipeline(tasks)`),
  })

test("a report shows hits, the reason for a miss, the critical path and a hit's log", async () => {
  const p = monorepo()
  await p.ran()
  p.write({ "packages/app/src/a.txt": "new" })
  await p.ran()
  await p.run(["report", "r.html"])
  const page = await open(p.path("r.html"))
  expect(await page.textContent("#overview")).toMatch(/1 of 2 hit.*Critical path lib:build.*app:build/)
  expect(await page.textContent("#details")).toMatch(/miss: .*a\.txt changed.*built app/s)
  await page.click("#rows >> text=lib:build")
  expect(await page.textContent("#details")).toMatch(/local hit.*built lib/s)
  await page.getByRole("button", { name: "misses 1" }).click()
  expect(await page.locator("#rows .name").allTextContents()).toEqual(["app:build"])
})

test("a report shows a long reason whole, at a phone's width too", async () => {
  const p = monorepo()
  await p.ran()
  const file = `packages/lib/src/${"a-long-folder/".repeat(12)}file.txt`
  p.write({ [file]: "" })
  await p.run(["build"])
  await p.run(["report", "r.html"])
  const page = await open(p.path("r.html"))
  for (const width of [1280, 360]) {
    await page.setViewportSize({ width, height: 700 })
    await page.reload()
    const row = page.locator("#rows .row", { hasText: `${file} added` })
    expect(await row.evaluate(overflow)).toEqual([0, 0])
    for (const box of ["html", "#timeline"]) expect((await page.locator(box).evaluate(overflow))[0]).toBe(0)
  }
})

test("a report of 1,000 tasks opens at the top with the failure's details, scrolls to the end, and searches logs", async () => {
  const p = thousand()
  await p.run(["build", "--continue"])
  await p.run(["report", "r.html"])
  const page = await open(p.path("r.html"))
  expect(await page.textContent("#details")).toMatch(/^t777.*broke.*said 777/s)
  expect(await page.locator("#rows .name").first().textContent()).toBe("t0")
  expect(await page.locator("#timeline").evaluate((view) => view.scrollTop)).toBe(0)
  const colour = (selector) => page.locator(selector).evaluate((shape) => getComputedStyle(shape).backgroundColor)
  expect(await colour("footer span:has-text('failed') i")).toBe("rgb(217, 72, 72)")
  expect(await page.locator("#rows .row").count()).toBeLessThan(100)
  await page.selectOption("#sort", "name")
  await page.locator("#timeline").evaluate((view) => view.scrollTo(0, view.scrollHeight))
  await page.click("#rows >> text=t999")
  await page.keyboard.press("ArrowUp")
  expect(await page.textContent("pre")).toBe("said 998.\n")
  await page.fill("#search", "SAID 412.")
  expect(await page.locator("#rows .name").allTextContents()).toEqual(["t412"])
})

test("a graph of 1,000 tasks opens fitted, finds one, and shows its relatives", async () => {
  const p = thousand()
  await p.run(["build", "--graph=g.html"])
  const page = await open(p.path("g.html"))
  const lit = async () => (await page.locator("g:not(.dim) text").allTextContents()).sort()
  expect(await page.locator("#canvas").evaluate(overflow)).toEqual([0, 0])
  await page.fill("#search", "t256")
  expect((await page.locator("g:not(.dim)").boundingBox()).height).toBeGreaterThan(15)
  expect(await lit()).toEqual(["t256"])
  await page.click("g:not(.dim)")
  expect(await lit()).toEqual([0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 513].map((at) => `t${at}`).sort())
})

test("names, modes and logs are text on every page", async () => {
  const text = json(MARKUP)
  const p = withTasks([`{ name: ${text}, commands: { "<i>": async ({ log }) => log("\\x1b[31m" + ${text}) } }`])
  for (const args of ["<i>", "report r.html", "<i> --graph=g.html", "<i> --graph=g.svg"]) await p.run(args.split(" "))
  const shown = { "r.html": ["h2", ".name", "pre"], "g.html": ["g text"], "g.svg": ["g text"] }
  for (const [file, selectors] of Object.entries(shown)) {
    const page = await open(p.path(file))
    for (const selector of selectors) expect((await page.textContent(selector))?.trim()).toBe(MARKUP)
    expect(await page.locator("#made, h1 i, parsererror").count()).toBe(0)
  }
})
