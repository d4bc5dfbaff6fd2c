import * as fs from "node:fs"
import { pathToFileURL } from "node:url"
import { describe, expect, it } from "vitest"
import { EVERY, expectSelected, json, manifest, rootManifest, selected, shop, uses } from "../support/Selection.js"

const AFFECTED = ["--affected"]

describe("git ranges", () => {
  it("tell the working tree, two dots and three dots apart", async () => {
    const { root, git, commit, write } = shop()
    git("checkout", "-q", "main")
    commit({ "libs/theme/a.js": "" })
    git("checkout", "-q", "topic")
    commit({ "libs/core/index.js": "new" })
    write({ "libs/ui/kit/new.js": "", "apps/docs/ignored.log": "" })
    await expectSelected("core kit theme", ["--filter=[main]"], root)
    await expectSelected("core theme", ["--filter=[main..topic]"], root)
    await expectSelected("core", ["--filter=[main...topic]"], root)
    await expectSelected("docs web", ["--filter={./apps/*}...[main...topic]"], root)
    await expectSelected("@s/ui core docs web", ["--filter=...[main...topic]"], root)
    await expectSelected("refused", ["--filter=[unknown]"], root)
  })

  it("never hand a ref to git as an option", async () => {
    const { root, has } = shop()
    const answers = [
      await selected(["--filter=[--output=written]"], root),
      await selected(["--filter=[main..--output=written]"], root),
      await selected(AFFECTED, root, { TURBO_SCM_BASE: "--output=written" }),
    ]
    for (const answer of answers)
      expect(answer).toEqual({ names: "refused", stderr: expect.stringContaining("is no git ref") })
    expect(has("written")).toBe(false)
  })
})

describe("--affected", () => {
  it.each([
    ['libs/ui/sp ace "ü" [x]\n.js', "@s/ui web"],
    ["README.md", ""],
    ["shared/a.txt", EVERY],
  ])("after a change of %j", async (file, names) => {
    const { root, commit } = shop()
    commit({ [process.platform === "win32" ? file.replace(/["\n]/g, "") : file]: "" })
    await expectSelected(names, AFFECTED, root)
  })

  it("takes a change of the root config, or of a package that the root uses, for a change of all", async () => {
    const { root, write, git } = shop({ "package.json": rootManifest(uses("kit")) })
    write({ "turbo.json": json({ tasks: { build: {} } }) })
    await expectSelected(EVERY, AFFECTED, root)
    git("checkout", ".")
    write({ "libs/ui/kit/a.js": "" })
    await expectSelected(EVERY, ["--filter=[HEAD]"], root)
  })

  it("takes a change of a global input for a change of every package", async () => {
    const { root, write } = shop({
      "turbo.json": json({
        futureFlags: { globalConfiguration: true },
        global: { inputs: ["base.json"] },
        tasks: { build: {} },
      }),
    })
    write({ "base.json": "" })
    await expectSelected(EVERY, AFFECTED, root)
  })

  it("sees both ends of a rename, and intersects with filters", async () => {
    const { root, git, commit } = shop()
    git("mv", "apps/web/src/page.js", "libs/theme/page.js")
    expect((await selected(AFFECTED, root)).names).toBe("docs theme web")
    commit()
    await expectSelected("docs theme web", AFFECTED, root)
    await expectSelected("theme web", [...AFFECTED, "--filter=!docs"], root)
  })

  it("works in a subfolder of the repository", async () => {
    const { path, commit, write } = shop({}, "js/")
    commit({ "js/libs/theme/a.js": "", "turbo.json": "{}", "libs/core/a.js": "" })
    write({ "js/libs/ui/kit/a.js": "" })
    await expectSelected("docs kit theme", AFFECTED, path("js"))
  })

  it("selects the users of a changed lockfile entry", async () => {
    const lockfile = (version: string) =>
      json({
        lockfileVersion: 3,
        packages: {
          "": { name: "root" },
          ...Object.fromEntries(
            [
              ["libs/ui", "@s/ui"],
              ["libs/core", "core"],
              ["libs/theme", "theme"],
            ].map(([resolved, name]) => [`node_modules/${name}`, { resolved, link: true }]),
          ),
          ...Object.fromEntries(
            ["apps/web", "apps/docs", "libs/ui", "libs/core"].map((folder) => [folder, { version: "1.0.0" }]),
          ),
          "libs/theme": { version: "1.0.0", dependencies: { paint: "*" } },
          "node_modules/paint": { version, resolved: `https://example.invalid/paint-${version}.tgz` },
        },
      })
    const { root, commit } = shop({
      "libs/theme/package.json": manifest("theme", uses("paint")),
      "package-lock.json": lockfile("1.0.0"),
    })
    commit({ "package-lock.json": lockfile("1.1.0") })
    await expectSelected("docs theme", AFFECTED, root)
    await expectSelected("theme", ["--filter=[main...HEAD]"], root)
  })

  it("selects only the package that has raised a range, though its old entry is now nobody's", async () => {
    const state = (version: string) => ({
      "libs/theme/package.json": manifest("theme", { dependencies: { paint: `^${version}` } }),
      "yarn.lock": `# yarn lockfile v1\n\npaint@^${version}:\n  version "${version}"\n  resolved "https://example.invalid/${version}.tgz"\n`,
    })
    const { root, commit } = shop({
      "package.json": rootManifest({ packageManager: "yarn@1.22.22" }),
      ...state("1.0.0"),
    })
    commit(state("2.0.0"))
    await expectSelected("theme", ["--filter=[main]"], root)
  })

  it("selects only the users of an entry that a package under the root has installed anew", async () => {
    const entry = (names: string, version: string) =>
      `${names}:\n  version "${version}"\n  resolved "https://example.invalid/${version}.tgz"\n\n`
    const [alias, own] = ['"ink-old@npm:ink@^1.0.0"', "ink@^1.0.0"]
    const { root, commit } = shop({
      "package.json": rootManifest({ packageManager: "yarn@1.22.22", devDependencies: { theme: "*", ink: "^1.0.0" } }),
      "libs/theme/package.json": manifest("theme", { dependencies: { paint: "*" } }),
      "yarn.lock": `# yarn lockfile v1\n\n${entry(`${alias}, ${own}`, "1.0.0")}${entry("paint@*", "1.0.0")}`,
    })
    // Yarn also writes an alias and its package as one entry or as two, which changes nothing.
    commit({
      "yarn.lock": `# yarn lockfile v1\n\n${entry(alias, "1.0.0")}${entry(own, "1.0.0")}${entry("paint@*", "2.0.0")}`,
    })
    await expectSelected("theme", ["--filter=[main]"], root)
  })

  it("takes its base and head from variables and from GitHub Actions", async () => {
    const { root, commit, git, path, write } = shop()
    const before = commit({ "libs/ui/kit/a.js": "" })
    git("branch", "release")
    const pushed = commit({ "apps/web/a.js": "" })
    await expectSelected("web", AFFECTED, root, { TURBO_SCM_BASE: "release" })
    await expectSelected("kit", AFFECTED, root, { TURBO_SCM_HEAD: "release" })
    await expectSelected("web", AFFECTED, root, { GITHUB_ACTIONS: "true", GITHUB_BASE_REF: "release" })
    for (const event of [{ before }, { before: "0".repeat(40), commits: [{ id: pushed }] }]) {
      write({ "event.log": json({ commits: [], forced: false, ...event }) })
      await expectSelected("web", AFFECTED, root, { GITHUB_ACTIONS: "true", GITHUB_EVENT_PATH: path("event.log") })
    }
    expect((await selected(AFFECTED, root, { GANTRY_SCM_BASE: "release", TURBO_SCM_BASE: "main" })).names).toBe("web")
  })

  it("warns and selects everything where the history cannot tell", async () => {
    const { root, commit, git, path } = shop()
    const everything = (reason: RegExp) => ({ names: EVERY, stderr: expect.stringMatching(reason) })
    commit({ "apps/web/a.js": "" })
    git("clone", "-q", "--depth=1", "--no-single-branch", pathToFileURL(root).href, "clone")
    for (const base of ["origin/main", "HEAD~1", ""])
      expect(await selected(AFFECTED, path("clone"), { TURBO_SCM_BASE: base })).toEqual(everything(/shallow/))
    fs.rmSync(path("clone"), { recursive: true })
    git("checkout", "-q", "--orphan", "apart")
    commit()
    expect(await selected(AFFECTED, root)).toEqual(everything(/no commit in common/))
    expect(await selected(AFFECTED, root, { PATH: path("empty") })).toEqual(everything(/git is needed/))
  })

  it("warns and selects everything if the base is gone, but refuses a head that is", async () => {
    const { root } = shop()
    for (const base of ["unknown", "0123456789".repeat(4)])
      expect(await selected(AFFECTED, root, { TURBO_SCM_BASE: base })).toEqual({
        names: EVERY,
        stderr: expect.stringContaining(`git does not know "${base}", which TURBO_SCM_BASE names`),
      })
    expect((await selected(AFFECTED, root, { TURBO_SCM_HEAD: "unknown" })).names).toBe("refused")
  })

  it("finds the base in a detached checkout that has remote branches only", async () => {
    const { root, commit, git, path, write } = shop()
    const release = commit({ "libs/ui/kit/a.js": "" })
    commit({ "apps/web/a.js": "" })
    git("update-ref", "refs/remotes/origin/main", "main")
    git("update-ref", "refs/remotes/origin/release", release)
    git("checkout", "-q", "--detach")
    git("branch", "-qD", "main", "topic")
    write({ "queue.log": json({ merge_group: { base_sha: release, base_ref: "refs/heads/main" } }) })
    for (const [env, names] of [
      [{}, "kit web"],
      [{ TURBO_SCM_BASE: "release" }, "web"],
      [{ GITHUB_ACTIONS: "true", GITHUB_EVENT_PATH: root }, "kit web"],
      [{ GITHUB_ACTIONS: "true", GITHUB_BASE_REF: "release" }, "web"],
      [{ GITHUB_ACTIONS: "true", GITHUB_EVENT_PATH: path("queue.log") }, "web"],
      [{ CI_MERGE_REQUEST_DIFF_BASE_SHA: release }, "web"],
      [{ SYSTEM_PULLREQUEST_TARGETBRANCH: "refs/heads/release" }, "web"],
    ])
      expect((await selected(AFFECTED, root, env)).names, json(env)).toBe(names)
    git("checkout", "-q", "origin/main")
    expect(await selected(AFFECTED, root)).toEqual({ names: EVERY, stderr: expect.stringContaining("holds") })
  })

  it("needs only two commits of a pull request's merge", async () => {
    const { root, commit, git, path } = shop()
    commit({ "apps/web/a.js": "" })
    git("checkout", "-qb", "merge", "main")
    commit({ "libs/theme/a.js": "" })
    git("merge", "-q", "--no-edit", "topic")
    git("clone", "-q", "--depth=2", pathToFileURL(root).href, "clone")
    const job = { GITHUB_BASE_REF: "main", GITHUB_REF: "refs/pull/7/merge", GITHUB_SHA: git("rev-parse", "HEAD") }
    expect((await selected(AFFECTED, path("clone"), { GITHUB_ACTIONS: "true", ...job })).names).toBe("web")
  })

  it("goes by each task's inputs under affectedUsingTaskInputs", async () => {
    const { root, write } = shop({
      "turbo.json": json({
        futureFlags: { affectedUsingTaskInputs: true },
        tasks: {
          build: { inputs: ["$TURBO_DEFAULT$", "!*.md"] },
          "kit#build": { inputs: ["$TURBO_ROOT$/schema.sql"] },
        },
      }),
    })
    write({ "libs/core/README.md": "", "schema.sql": "", "libs/theme/a.js": "" })
    await expectSelected("kit theme", AFFECTED, root)
    write({ "libs/core/llms.md/route.js": "" })
    expect((await selected(AFFECTED, root)).names).toContain("core")
  })
})
