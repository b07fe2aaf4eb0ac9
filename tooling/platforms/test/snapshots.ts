import { expect } from "vitest";

// Vitest's own inline snapshots need its server. This stands in for those of strings, and never updates one.
expect.extend({
  toMatchInlineSnapshot(received: string, snapshot: string) {
    const indent = /^ */.exec(snapshot.replace(/^\n/, ""))[0];
    const [actual, expected] = [`"${received}"`, snapshot.replaceAll(`\n${indent}`, "\n").trim()];
    return {
      pass: actual === expected,
      actual,
      expected,
      message: () => "The text differs from its snapshot",
    };
  },
});
