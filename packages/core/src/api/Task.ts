/** The `Task` namespace of the Effect API. */
export { task as make } from "../definition/Define.js"
export { isTask } from "../definition/Task.js"
export type { Artifact, Dependency, Task, TaskCommand, TaskConfig } from "../definition/Task.js"
export { current, log, ready, type TaskContext } from "../run/CurrentTask.js"
