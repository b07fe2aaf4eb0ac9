import { defineConfig } from "vitest/config";
import shared from "../../../tooling/config/vitest.js";

// The benchmark drives the built app with the harness of the tests, which needs the test runner.
const [{ resolve, oxc }] = shared.test.projects;
export default defineConfig({
  resolve,
  oxc,
  test: {
    include: ["bench/large-files.ts"],
    testTimeout: 900_000,
    hookTimeout: 300_000,
    disableConsoleIntercept: true,
  },
});
