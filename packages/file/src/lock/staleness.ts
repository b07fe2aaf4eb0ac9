import type { Processes, ProcessIdentity } from "@qio/fileengine/support";
import type { LockRecord } from "./record.ts";

/** FAT keeps times to two seconds, so a file can seem that much older than the process that wrote it. */
const TIME_SLACK_MS = 2000;

/**
 * Whether the holder of a lock is gone. A process of this machine is looked up. Of any other, all that can be
 * known is when it last touched the file.
 */
export function isStale(
  record: LockRecord | undefined,
  touched: number,
  staleLockTime: number,
  processes: Processes | undefined,
): boolean {
  const isOld = staleLockTime > 0 && Math.abs(Date.now() - touched) > staleLockTime;
  if (!record || !processes || !isSameHost(record, processes.self)) return isOld;
  if (differ(record.bootId, processes.self.bootId)) return true;
  const running = processes.find(record.pid);
  if (!running) return true;
  // The id may have passed to another program. A Qt that is too old to write a boot id may give any name.
  if (record.bootId !== "" && differ(record.appName, running.name)) return true;
  return isOld && running.earliestStart > touched + TIME_SLACK_MS;
}

/** Containers made from one image share a machine id but not their processes, so the host name must agree too. */
function isSameHost(record: LockRecord, self: ProcessIdentity): boolean {
  return (
    !differ(record.hostName.toLowerCase(), self.hostName.toLowerCase()) &&
    !differ(record.machineId, self.machineId)
  );
}

/** Whether two facts are both known, and disagree. */
function differ(one: string, other: string): boolean {
  return one !== "" && other !== "" && one !== other;
}
