packages:
  - packages/*
  - packages/cli/test/managers
  - packages/cli/test/servers
  - examples/full-stack
# No dependency's script runs. Not `ignoreScripts`: pnpm builds Gantry from git through the root's own `prepare`.
ignoredBuiltDependencies:
  - "@parcel/watcher"
  - esbuild
  - koffi
  - msgpackr-extract
# Yarn's list of package extensions is plain data, and needs its peer for types only.
overrides:
  "@yarnpkg/extensions>@yarnpkg/core": "-"
