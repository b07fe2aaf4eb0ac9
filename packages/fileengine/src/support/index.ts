// An internal entry: it is for qio's own packages, and may change in any release.
// It holds what files, temporary files and saves need of the engines.
export { AsyncFileEngine } from "../async/async-file-engine.ts";
export type { Processes, ProcessIdentity } from "../engine/processes.ts";
export { hostNames, PlatformNames } from "../names/platform-names.ts";
