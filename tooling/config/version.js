// Installed from git, this repository is the command, so it takes the command's version. Changesets leaves the root alone.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { readManifest, root } from "./workspace.js";

const { version } = readManifest(join(root, "apps/cli"));
writeFileSync(join(root, "package.json"), `${JSON.stringify({ ...readManifest(root), version }, null, 2)}\n`);
