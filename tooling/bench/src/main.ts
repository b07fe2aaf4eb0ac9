// Usage: bench [GROUP...] [--rows PATTERN] [--cpu] [--megabytes N] [--earlier QIO_JS]. Prints one Markdown table.
import { cpus } from "node:os";
import { bundle } from "./bundle.ts";
import { doubles, messages, pairs, sparse, structs, text, variants } from "./codecs.ts";
import { command } from "./command.ts";
import { lines, saves, temporaryFiles } from "./files.ts";
import { memory } from "./memory.ts";
import { archives, http, s3 } from "./network.ts";
import { chosenGroups as chosen, usesCpuTime } from "./options.ts";
import { printHeader } from "./report.ts";
import { scale } from "./scale.ts";
import { settings } from "./settings.ts";
import { useManyCodecs } from "./warm-up.ts";

const groups = {
  pairs,
  doubles,
  structs,
  variants,
  text,
  sparse,
  messages,
  lines,
  temporaryFiles,
  saves,
  memory,
  scale,
  settings,
  http,
  s3,
  archives,
  command,
  bundle,
};
/** These run only when they are named. */
const needServers = ["http", "s3"];

const unknown = chosen.find((name) => !Object.hasOwn(groups, name));
if (unknown) {
  console.error(`Cannot run "${unknown}": the groups are ${Object.keys(groups).join(", ")}`);
  process.exit(2);
}

console.log(
  `Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model}${usesCpuTime ? ", in CPU time" : ""}\n`,
);
useManyCodecs();
printHeader();
const seconds: string[] = [];
for (const [name, run] of Object.entries(groups)) {
  if (chosen.length === 0 ? needServers.includes(name) : !chosen.includes(name)) continue;
  const start = performance.now();
  await run();
  seconds.push(`${name} ${Math.round((performance.now() - start) / 1000)}`);
}
console.error(`\nSeconds: ${seconds.join(", ")}`);
