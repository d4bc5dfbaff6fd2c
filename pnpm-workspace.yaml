packages:
  - packages/*
  - examples/full-stack
ignoreScripts: true
