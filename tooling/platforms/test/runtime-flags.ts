/** What goes between `process.execPath` and a script's name, to run the script as Node would. */
export const runtimeFlags: string[] =
  "deno" in process.versions ? ["run", "--allow-all", "--no-config", "--node-modules-dir=manual"] : [];
