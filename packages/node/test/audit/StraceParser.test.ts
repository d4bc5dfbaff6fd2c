import { expect, test } from "vitest"
import { parser } from "../../src/audit/StraceParser.js"

const EXIT = "1 +++ exited with 0 +++"

/** The text comes three bytes at a time, since a pipe may cut it anywhere. */
const parsed = (...lines: Array<string>) => {
  const seen: Array<string> = []
  const { push, end } = parser({
    cwd: "/repo",
    preload: "/audit/preload.cjs",
    resolveLinks: (path) => path.replace("/repo/link", "/repo/real"),
    report: (access) => seen.push(access._tag === "File" ? `${access.how} ${access.path}` : JSON.stringify(access)),
  })
  for (const piece of lines
    .map((line) => `${line}\n`)
    .join("")
    .match(/[^]{1,3}/g) ?? [])
    push(piece)
  end()
  return seen
}
const gap = (words: string) => expect.stringContaining(words)

test.each([
  ['openat(AT_FDCWD</repo>, "link/a", O_RDONLY|O_CLOEXEC) = 3</repo/real/a>', ["read /repo/real/a"]],
  ['openat(AT_FDCWD, "a", O_WRONLY|O_CREAT|O_TRUNC, 0666) = 3</repo/a>', ["write /repo/a"]],
  ['openat2(3</repo/d>, "a", {flags=O_RDWR, resolve=0}, 24) = 4</repo/d/a>', ["update /repo/d/a"]],
  ['creat("a", 0644)                  = 3</repo/a>', ["write /repo/a"]],
  ['open("d", O_RDONLY|O_DIRECTORY) = 3</repo/d>', ["list /repo/d"]],
  ['open("O_WRONLY", O_RDONLY) = 3</repo/O_WRONLY>', ["read /repo/O_WRONLY"]],
  ['open("a", O_RDONLY|O_PATH) = 3</repo/a>', []],
  ['open("a", O_RDONLY) = -1 ENOENT (No such file or directory)', ["miss /repo/a"]],
  ['open("a", O_RDONLY) = -1 EACCES (Permission denied)', []],
  ['open("a", O_RDONLY) = ? ERESTARTSYS (To be restarted if SA_RESTART is set)', []],
  [
    'statx(AT_FDCWD</repo/d>, "../.env", AT_STATX_SYNC_AS_STAT, STATX_ALL, 0x1) = -1 ENOENT (No such file or directory)',
    ["absent /repo/.env"],
  ],
  ['stat("a", {st_mode=S_IFREG|0644, st_size=2, ...}) = 0', []],
  ['renameat2(AT_FDCWD</repo>, "a", 4</repo/d>, "b", RENAME_NOREPLACE) = 0', ["remove /repo/a", "write /repo/d/b"]],
  ['symlink("elsewhere", "link/b") = 0', ["write /repo/real/b"]],
  ['link("a", "b") = 0', ["read /repo/a", "write /repo/b"]],
  ['execve("./run", [...], 0x1 /* 2 vars */) = 0', ["read /repo/run"]],
  [String.raw`open("x", O_RDONLY) = 3</repo/\"\74b\76\303\251\n\377) = 4>`, ['read /repo/"<b>é\n\ufffd) = 4']],
  [String.raw`unlink("a\") = -1 ENOENT (b") = 0`, ['remove /repo/a") = -1 ENOENT (b']],
  ["io_uring_setup(256, 0x1) = -1 ENOSYS (Function not implemented) (INJECTED)", []],
  ["io_uring_setup(256, {flags=0}) = 3<anon_inode:[io_uring]>", [gap("io_uring")]],
  ["--- SIGCHLD {si_signo=SIGCHLD, si_code=CLD_EXITED} ---", []],
  ["something new", [gap("cannot read")]],
])("%s", (line, accesses) => {
  expect(parsed(`1 ${line}`, EXIT)).toEqual(accesses)
})

test("a child starts in its parent's folder, though its lines come first, and only threads share one", () => {
  expect(
    parsed(
      '1 chdir("d") = 0',
      "1 vfork( <unfinished ...>",
      '2 unlink("a") = 0',
      '2 chdir("e") = 0',
      "1 <... vfork resumed>)              = 2",
      "1 clone3({flags=CLONE_VM|CLONE_FS|CLONE_THREAD} => {parent_tid=[3]}, 88) = 3",
      '3 unlink("b" <unfinished ...>',
      "2 +++ killed by SIGKILL +++",
      "3 <... unlink resumed>) = 0",
      "3 fchdir(4</repo/f>) = 0",
      '1 unlink("c") = 0',
      "3 +++ exited with 0 +++",
      EXIT,
    ),
  ).toEqual(["remove /repo/d/a", "remove /repo/d/b", "remove /repo/f/c"])
})

test("a thread that executes a program takes its process's place", () => {
  expect(
    parsed(
      "1 clone(child_stack=0x1, flags=CLONE_VM|CLONE_THREAD) = 2",
      '2 execve("/repo/run", [...], 0x1 /* 2 vars */ <pid changed to 1 ...>',
      "1 +++ superseded by execve in pid 2 +++",
      "1 <... execve resumed>) = 0",
      EXIT,
    ),
  ).toEqual(["read /repo/run"])
})

test("a trace that is empty, or lacks the end of a process, has a gap", () => {
  expect(parsed()).toEqual([gap("broke off")])
  expect(parsed("1 fork() = 2", EXIT)).toEqual([gap("broke off")])
})

test("a Node process that ran code without the preload has a gap", () => {
  const node = (...files: Array<string>) =>
    parsed(
      '1 execve("/bin/node", [...], 0x1 /* 2 vars */) = 0',
      ...files.map((file) => `1 open("x", O_RDONLY) = 3<${file}>`),
      EXIT,
    ).at(-1)
  expect(node("/repo/a.js")).toEqual(gap("NODE_OPTIONS"))
  expect(node("/audit/preload.cjs", "/repo/a.js")).toBe("read /repo/a.js")
  expect(node()).toBe("read /bin/node")
})
