/** The user's logins: one token for each origin. Fields that this version does not know are kept. */
import { UserError } from "@gantry/core/text/UserError.js"
import { type Env, loginsFile } from "./ConfigPaths.js"
import * as PrivateFile from "./PrivateFile.js"

const load = (file: string): PrivateFile.Fields & { readonly logins: PrivateFile.Fields } => {
  const fields = PrivateFile.readVersioned(file) ?? { version: 1 }
  const logins = fields["logins"] ?? {}
  if (PrivateFile.isFields(logins)) return { ...fields, logins }
  throw new UserError(`"logins" in ${file} must be an object. Correct it, or remove the file.`)
}

export interface Login {
  readonly origin: string
  /** The address that it was checked against, which may have a path. */
  readonly api: string
  readonly token: string
}

export const list = (env: Env): Array<Login> =>
  Object.entries(load(loginsFile(env)).logins).flatMap(([origin, login]) =>
    PrivateFile.isFields(login) && typeof login["token"] === "string"
      ? { origin, api: typeof login["api"] === "string" ? login["api"] : origin, token: login["token"] }
      : [],
  )

const update = (env: Env, change: (logins: PrivateFile.Fields) => PrivateFile.Fields): Promise<void> => {
  const file = loginsFile(env)
  return PrivateFile.locked(file, () => {
    const before = load(file)
    PrivateFile.write(file, { ...before, logins: change(before.logins) })
  })
}

export const store = (env: Env, { origin, api, token }: Login): Promise<void> =>
  update(env, (logins) => ({ ...logins, [origin]: { api, token } }))

export const remove = (env: Env, origins: ReadonlyArray<string>): Promise<void> =>
  update(env, (logins) => Object.fromEntries(Object.entries(logins).filter(([origin]) => !origins.includes(origin))))
