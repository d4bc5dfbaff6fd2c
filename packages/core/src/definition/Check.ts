/** Holds a value to a struct's Schema, field by field, and words what is wrong for the person who wrote it. */
import * as Option from "effect/Option"
import * as Schema from "effect/Schema"
import * as SchemaAST from "effect/SchemaAST"
import { didYouMean } from "../text/Suggest.js"
import * as Copies from "./Copies.js"

export interface Findings {
  /** The first field that does not fit, as a sentence. */
  readonly error: string | undefined
  /** A sentence for each unknown field. */
  readonly warnings: ReadonlyArray<string>
}

interface Field {
  readonly fits: (value: unknown) => boolean
  readonly expected: string
}

const show = (name: string, value: unknown): string => {
  if (typeof value === "function") return "a function"
  if (typeof value !== "object" || value === null)
    return typeof value === "string" ? JSON.stringify(value) : String(value)
  // These may hold secrets.
  if (name === "env" || name === "remoteCache") return "what it holds now"
  try {
    const text = JSON.stringify(value)
    return text.length > 80 ? `${text.slice(0, 77)}...` : text
  } catch {
    return "this object"
  }
}

/** Visits only the fields that a value has, which keeps a plan of 100,000 tasks quick. */
export const checker = (schema: Schema.Schema.Any, prefix = ""): ((value: object) => Findings) => {
  const signatures = SchemaAST.getPropertySignatures(schema.ast)
  const required = signatures.filter((signature) => !signature.isOptional).map((signature) => String(signature.name))
  const fields = new Map<string, Field>()
  for (const signature of signatures) {
    let fits: Field["fits"] | undefined
    fields.set(String(signature.name), {
      fits: (value) => (fits ??= Schema.is(Schema.make(signature.type)))(value),
      expected: Option.getOrElse(SchemaAST.getDescriptionAnnotation(signature), () => "something else"),
    })
  }
  return (value) => {
    let error: string | undefined
    const warnings: Array<string> = []
    for (const [name, actual] of Object.entries(value)) {
      const field = fields.get(name)
      if (field === undefined)
        warnings.push(`Unknown field "${prefix}${name}" is ignored.${didYouMean(name, fields.keys())}`)
      else if (!field.fits(actual))
        error ??= Copies.holdsEffect4(actual)
          ? `${prefix}${name} was made with Effect 4. ${Copies.INSTALL_EFFECT_3}`
          : `${prefix}${name} must be ${field.expected}, not ${show(name, actual)}.`
    }
    for (const name of required) {
      if (!(name in value)) error ??= `${prefix}${name} is missing. It must be ${fields.get(name)?.expected}.`
    }
    return { error, warnings }
  }
}
