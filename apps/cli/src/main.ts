import { processHost } from "./process-host.ts";
import { run } from "./run.ts";

process.exitCode = run(process.argv.slice(2), processHost());
