import fs from "node:fs";
import { syncBuiltinESMExports } from "node:module";
import { getCurrentTest } from "@vitest/runner";

// Wine says that it has made a link, but makes none. So a test that asks for one is stopped and marked.
if (process.env.WINEPREFIX && process.platform === "win32") {
  fs.symlinkSync = () => {
    getCurrentTest().meta.makesLinks = true;
    throw new Error("Wine cannot make links");
  };
  syncBuiltinESMExports();
}
