/** A mistake in a command line or a config. It is shown as one message, without a stack, and the exit code is 1. */

export class UserError extends Error {
  override readonly name = "GantryUserError"
}

/** By name, since the bundled and the unbundled build each have the class. A workspace's errors are of the same kind. */
export const isUserError = (thrown: unknown): thrown is UserError =>
  thrown instanceof Error && (thrown.name === "GantryUserError" || thrown.name === "WorkspaceError")
