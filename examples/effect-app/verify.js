// Passes if the package that the registry serves can be imported, and knows its version.
import assert from "node:assert/strict"

const { REGISTRY_URL, VERSION } = process.env
const code = await (await fetch(`${REGISTRY_URL}/${process.argv[2]}/${VERSION}`)).text()
const { version } = await import(`data:text/javascript,${encodeURIComponent(code)}`)
assert.equal(version, VERSION)
