import { readFileSync, readlinkSync } from "node:fs";
import { hostname, uptime } from "node:os";
import { basename } from "node:path";
import { codeOf } from "@qio/iodevice/support";
import type { Processes, ProcessIdentity, RunningProcess } from "../engine/processes.ts";

const isLinux = process.platform === "linux";
/** The unit of the times in `/proc`, which is the same on every processor that Node runs on. */
const TICK_MS = 10;

let self: ProcessIdentity | undefined;
let hasOwnProc: boolean | undefined;

/** The processes of this machine. */
export const localProcesses: Processes = {
  get self(): ProcessIdentity {
    self ??= identify();
    return self;
  },

  find(pid: number): RunningProcess | undefined {
    try {
      process.kill(pid, 0);
    } catch (error) {
      // `EPERM` means that it runs as another user.
      if (codeOf(error) === "ESRCH") return undefined;
    }
    const bootTime = Date.now() - uptime() * 1000;
    // A process in a namespace of its own may still have the host's `/proc`, where its ids mean other processes.
    hasOwnProc ??= fromLinux(readlinkSync, "/proc/self") === String(process.pid);
    if (!hasOwnProc) return { name: "", earliestStart: bootTime };
    // The name, which may hold anything, is in brackets. After it come the state and, 19 fields on, the start.
    const fields = fromLinux(readFileSync, `/proc/${pid}/stat`)
      .replace(/^.*\) /s, "")
      .split(" ");
    const isZombie = fields[0] === "Z" && fields[17] === "1";
    if (isZombie) return undefined;
    return {
      name: programName(fromLinux(readlinkSync, `/proc/${pid}/exe`)),
      earliestStart: bootTime + Number(fields[19] ?? 0) * TICK_MS,
    };
  },
};

function identify(): ProcessIdentity {
  return {
    pid: process.pid,
    name: programName(process.execPath),
    // Qt names a Windows machine by this variable, which is in capitals and may be shorter than the host name.
    hostName: (process.platform === "win32" && process.env.COMPUTERNAME) || hostname(),
    machineId:
      fromLinux(readFileSync, "/var/lib/dbus/machine-id") || fromLinux(readFileSync, "/etc/machine-id"),
    bootId: fromLinux(readFileSync, "/proc/sys/kernel/random/boot_id"),
    namespace: fromLinux(readlinkSync, "/proc/self/ns/pid"),
  };
}

/** Linux marks the path of a program whose file has been replaced, as by an upgrade. */
function programName(path: string): string {
  return basename(path).replace(process.platform === "win32" ? /\.exe$/i : / \(deleted\)$/, "");
}

/** The text of one of Linux's files or links, or `""` if it cannot be had. */
function fromLinux(read: (path: string, encoding: "utf8") => string, path: string): string {
  try {
    return isLinux ? read(path, "utf8").trim() : "";
  } catch {
    return "";
  }
}
