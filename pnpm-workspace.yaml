packages:
  - packages/*

# `pnpm run demo` and `pnpm test` install for themselves on a fresh clone.
verifyDepsBeforeRun: install

ignoredBuiltDependencies:
  - core-js
  - esbuild
  - msgpackr-extract
