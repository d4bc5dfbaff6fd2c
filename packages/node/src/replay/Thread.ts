/** The entry of the thread that checks a record's sections. */
import { work } from "./Checker.js"

work(process.getBuiltinModule("node:worker_threads").workerData)
