packages:
  - packages/*
  - apps/*
  - tooling/*

# Both ship their binaries as packages, so neither needs its install script.
allowBuilds:
  esbuild: false
  koffi: false

# Lets `npx pnpm <script>` install and run in one command.
verifyDepsBeforeRun: install
