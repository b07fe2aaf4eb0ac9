// Builds the `qio` command when npm installs this repository from git. npm knows nothing of the workspace, so the
// work goes to pnpm. pnpm runs this script too, after each install, and then there is nothing to do.
import { execSync } from "node:child_process";
import { rmSync } from "node:fs";
import { readManifest, root } from "./workspace.js";

if (process.env.npm_config_user_agent?.startsWith("npm/") && !process.env.QIO_PREPARING) {
  const pnpm = `npx --yes ${readManifest(root).packageManager}`;
  // With `npm install --global`, npm's settings would make `npx` install pnpm globally too.
  const env = {
    ...process.env,
    QIO_PREPARING: "1",
    npm_config_global: "false",
    npm_config_location: "project",
  };
  rmSync(`${root}/node_modules`, { recursive: true, force: true });
  execSync(`${pnpm} install --frozen-lockfile`, { cwd: root, env, stdio: ["ignore", 2, 2] });
  execSync(`${pnpm} build --filter=@qio/cli`, { cwd: root, env, stdio: ["ignore", 2, 2] });
}
