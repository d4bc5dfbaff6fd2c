/**
 * A job object holds a task's process with all its descendants, as a process group does on POSIX. The system ends them
 * when the job's handle closes, so also when Gantry is killed. Node's own job lets every grandchild break away.
 */
import { importBeside } from "../../Engines.js"

export interface Job {
  readonly isEmpty: () => boolean
  readonly terminate: () => void
  /** Ends whatever is left. Only the first call counts. */
  readonly close: () => void
}

/** Puts a process that has just been started into a new job. Gives nothing where the system refuses. */
export type Enclose = (pid: number) => Job | undefined

/** Every function below takes numbers, handles and buffers, and gives a handle or a truth value. */
type NativeFunction = (...args: ReadonlyArray<number | Uint8Array | null>) => number

interface Koffi {
  readonly load: (library: string) => { readonly func: (prototype: string) => NativeFunction }
}

const LIMIT_BREAKAWAY_OK = 0x800
const LIMIT_KILL_ON_JOB_CLOSE = 0x2000
/** To end a process, to set its quota, and to ask for its times. */
const PROCESS_ACCESS = 0x1 | 0x100 | 0x1000
const SNAPSHOT_OF_PROCESSES = 0x2

/** The 64-bit layouts of JOBOBJECT_EXTENDED_LIMIT_INFORMATION, ..._BASIC_ACCOUNTING_INFORMATION and PROCESSENTRY32W. */
const LIMITS = { id: 9, size: 144, flags: 16 }
const ACCOUNTING = { id: 1, size: 48, activeProcesses: 40 }
const PROCESS_ENTRY = { size: 568, pid: 8, parent: 32 }

const bind = (koffi: Koffi): Enclose => {
  const kernel = koffi.load("kernel32.dll")
  const createJob = kernel.func("intptr_t CreateJobObjectW(void*, void*)")
  const configureJob = kernel.func("int SetInformationJobObject(intptr_t, int, void*, uint32_t)")
  const queryJob = kernel.func("int QueryInformationJobObject(intptr_t, int, void*, uint32_t, void*)")
  const assignToJob = kernel.func("int AssignProcessToJobObject(intptr_t, intptr_t)")
  const terminateJob = kernel.func("int TerminateJobObject(intptr_t, uint32_t)")
  const openProcess = kernel.func("intptr_t OpenProcess(uint32_t, int, uint32_t)")
  const processTimes = kernel.func("int GetProcessTimes(intptr_t, void*, void*, void*, void*)")
  const takeSnapshot = kernel.func("intptr_t CreateToolhelp32Snapshot(uint32_t, uint32_t)")
  const firstProcess = kernel.func("int Process32FirstW(intptr_t, void*)")
  const nextProcess = kernel.func("int Process32NextW(intptr_t, void*)")
  const closeHandle = kernel.func("int CloseHandle(intptr_t)")

  const processTable = (): Array<{ readonly pid: number; readonly parent: number }> => {
    const snapshot = takeSnapshot(SNAPSHOT_OF_PROCESSES, 0)
    const entry = Buffer.alloc(PROCESS_ENTRY.size)
    entry.writeUInt32LE(entry.length)
    const table = []
    for (let more = firstProcess(snapshot, entry); more; more = nextProcess(snapshot, entry))
      table.push({ pid: entry.readUInt32LE(PROCESS_ENTRY.pid), parent: entry.readUInt32LE(PROCESS_ENTRY.parent) })
    closeHandle(snapshot)
    return table
  }

  /** Leaves alone a process older than `since`: its parent only had the same id as the one that is meant. */
  const add = (job: number, pid: number, since: bigint): { created: bigint; joined: boolean } | undefined => {
    const handle = openProcess(PROCESS_ACCESS, 0, pid)
    if (handle === 0) return undefined
    const [time, unused] = [Buffer.alloc(8), Buffer.alloc(8)]
    const created = processTimes(handle, time, unused, unused, unused) ? time.readBigUInt64LE() : -1n
    const added = created >= since ? { created, joined: assignToJob(job, handle) !== 0 } : undefined
    closeHandle(handle)
    return added
  }

  /** Node cannot start a process suspended, so on a busy machine it may have children before it is in the job. */
  const addFamily = (job: number, pid: number): boolean => {
    const family = new Map([[pid, add(job, pid, 0n)]])
    for (let known = 0; known < family.size;) {
      known = family.size
      for (const { pid: child, parent } of processTable()) {
        const since = family.has(child) ? undefined : family.get(parent)?.created
        if (since !== undefined) family.set(child, add(job, child, since))
      }
    }
    return [...family.values()].some((member) => member?.joined)
  }

  return (pid) => {
    let job = createJob(null, null)
    if (job === 0) return undefined
    const close = (): void => {
      if (job !== 0) closeHandle(job)
      job = 0
    }
    const limits = Buffer.alloc(LIMITS.size)
    // A program that asks to leave the job would otherwise fail to start.
    limits.writeUInt32LE(LIMIT_KILL_ON_JOB_CLOSE | LIMIT_BREAKAWAY_OK, LIMITS.flags)
    if (!configureJob(job, LIMITS.id, limits, limits.length) || !addFamily(job, pid)) return void close()
    const counts = Buffer.alloc(ACCOUNTING.size)
    return {
      isEmpty: () =>
        job === 0 ||
        !queryJob(job, ACCOUNTING.id, counts, counts.length, null) ||
        counts.readUInt32LE(ACCOUNTING.activeProcesses) === 0,
      terminate: () => void (job !== 0 && terminateJob(job, 1)),
      close,
    }
  }
}

let loaded: Promise<Enclose> | undefined

/** The calls go through Koffi's binary, which the package has for x64 and arm64. Without it no process gets a job. */
export const load = (): Promise<Enclose> =>
  (loaded ??= importBeside<{ default: Koffi }>("#koffi")
    .then((binary) => bind(binary.default))
    .catch((): Enclose => () => undefined))
