import { IOError } from "@qio/iodevice";
import { CommanderError } from "commander";
import { describeFailure, UsageError } from "./failure.ts";
import type { Host } from "./host.ts";
import { createProgram } from "./program.ts";
import { Session } from "./session.ts";

/** Runs the command, and gives its exit status: 0 for success, 1 for a failure and 2 for wrong usage. */
export async function run(args: readonly string[], host: Host): Promise<number> {
  using session = new Session(host);
  try {
    await createProgram(session).parseAsync(args, { from: "user" });
    session.progress.clear();
    return 0;
  } catch (error) {
    // Commander has printed the help, the version or its complaint.
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : 2;
    if (error instanceof IOError && error.code === "EPIPE") return 0;
    session.tell(describeFailure(error));
    return error instanceof UsageError ? 2 : 1;
  }
}
