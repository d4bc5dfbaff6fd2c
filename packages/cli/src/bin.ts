#!/usr/bin/env node
/** The `gantry` command: the CLI, from its bundle. */
import { load } from "@gantry/node/boot/Loader.js"
import type * as Cli from "./main.js"

const cli = load<typeof Cli>(__dirname, "cli.bundle.cjs", (specifier) => import(specifier))
void cli.main(process.argv.slice(2), __dirname)
