/**
 * Dependencies that Yarn 2+ adds to well-known packages by itself, and that no lockfile shows. Yarn's whole list is
 * `@yarnpkg/extensions`; what a rarer package gains stays in a pruned lockfile, with a warning.
 */
export const ADDED: Readonly<Record<string, ReadonlyArray<string>>> = {
  "@babel/parser@*": ["@babel/types@^7.8.3"],
  "@pm2/agent@<1.0.4": ["debug@*"],
  "babel-preset-react-app@>=10.0.0 <10.0.2": ["@babel/plugin-proposal-private-property-in-object@^7.16.7"],
  "cacheable-lookup@<4.1.2": ["@types/keyv@^3.1.1"],
  "eslint-import-resolver-vite@<2.0.1": ["debug@^4.3.4", "resolve@^1.22.8"],
  "focus-trap-react@^8.0.0": ["tabbable@^5.3.2"],
  "got@<11": ["@types/keyv@^3.1.1", "@types/responselike@^1.0.0"],
  "notistack@^3.0.0": ["csstype@^3.0.10"],
  "terser@<=5.10.0": ["acorn@^8.5.0"],
  "typescript-language-server@*": ["vscode-jsonrpc@^5.0.1", "vscode-languageserver-protocol@^3.15.0"],
  "unified@<10": ["@types/unist@^2.0.0"],
  "useragent@^2.0.0": ["request@^2.88.0", "semver@5.5.x", "yamlparser@0.0.x"],
  "winston-transport@<=4.4.0": ["logform@^2.2.0"],
}
