/** The CLI's entry. */
export const main = (args: ReadonlyArray<string>): void => void args
