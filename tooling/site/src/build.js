// Builds the site into `dist`. The playground must have been built, which `pnpm site` sees to.
import { cpSync, rmSync } from "node:fs";
import { join } from "node:path";
import { build } from "vitepress";
import { root } from "../../config/workspace.js";
import { writeReference } from "./api.js";
import { brokenLinks } from "./links.js";
import { copyManual } from "./manual.js";
import { base, output, site, staging } from "./places.js";

rmSync(staging, { recursive: true, force: true });
copyManual();
await writeReference();
cpSync(join(root, "apps/playground/dist"), join(staging, "public/playground"), { recursive: true });
await build(site);

const broken = brokenLinks(output, base);
if (broken.length > 0)
  throw new Error(`Cannot build the site: these links lead nowhere\n${broken.join("\n")}`);
console.log(`The site is in ${output}. To look at it: pnpm --dir tooling/site preview`);
