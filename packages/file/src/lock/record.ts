import type { FileEngine } from "@qio/fileengine";
import type { ProcessIdentity } from "@qio/fileengine/support";

/** Who holds a lock, as its file says. A part that the file leaves out is `""`. */
export interface LockInfo {
  /** The holder's process id. */
  readonly pid: number;
  /** The name of the holder's program, such as `"node"`. */
  readonly appName: string;
  /** The name of the holder's machine. */
  readonly hostName: string;
}

/** The five lines of a lock file, in their order. Qt wrote only the first three before 5.10. */
export interface LockRecord extends LockInfo {
  readonly machineId: string;
  readonly bootId: string;
}

const MAX_RECORD_SIZE = 4096;
const MAX_PID = 2 ** 31 - 1;

/** The contents of a lock file that `self` holds. An engine that knows no processes gets a bare record. */
export function formatRecord(self: ProcessIdentity | undefined): Uint8Array {
  const lines = [self?.pid ?? 1, self?.name, self?.hostName, self?.machineId, self?.bootId];
  return new TextEncoder().encode(`${lines.join("\n")}\n`);
}

/** Reads an open lock file, or gives `undefined` if it names no process, as when it is still being written. */
export function readRecord(file: FileEngine): LockRecord | undefined {
  const bytes = new Uint8Array(MAX_RECORD_SIZE);
  let length = 0;
  for (let count = -1; count !== 0; length += count) count = file.read(bytes.subarray(length));
  // A line without its end may have been cut short, and half a process id is another process.
  const lines = new TextDecoder().decode(bytes.subarray(0, length)).split(/\r?\n/).slice(0, -1);
  const [id = "", appName = "", hostName = "", machineId = "", bootId = ""] = lines;
  const pid = /^\s*\d+\s*$/.test(id) ? Number(id) : 0;
  return pid > 0 && pid <= MAX_PID ? { pid, appName, hostName, machineId, bootId } : undefined;
}
