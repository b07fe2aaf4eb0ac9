packages:
  - packages/*
  - apps/*
  - tooling/*
  # The site is a workspace of its own, so that only `pnpm site` installs its generator.
  - "!tooling/site"

# Both ship their binaries as packages, so neither needs its install script.
allowBuilds:
  esbuild: false
  koffi: false

# Lets `npx pnpm <script>` install and run in one command.
verifyDepsBeforeRun: install
