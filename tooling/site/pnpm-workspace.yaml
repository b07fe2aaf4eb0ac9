# This file keeps the site out of the workspace around it, whose every command would install the generator.
allowBuilds:
  esbuild: false
