// Vitest's `expect` and `vi` read their settings from the state of the worker that they expect to run in.
Object.assign(globalThis, {
  __vitest_worker__: { config: {}, ctx: {}, environment: { name: "node" }, metaEnv: process.env },
});
