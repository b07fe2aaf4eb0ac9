import type { Processes, ProcessIdentity } from "@qio/fileengine/support";

/** A tag has three hashes of 7 characters (host, boot and namespace), then the process id. All are in base 36. */
const TAG = /^(\w{7})(\w{7})(\w{7})(\w{1,7})$/;

let last: { readonly self: ProcessIdentity; readonly tag: string } | undefined;

/** The part of a draft's name that says which process is writing it. */
export function ownerTag({ self }: Processes): string {
  if (last?.self !== self) {
    const place = [`${self.hostName}/${self.machineId}`, self.bootId, self.namespace];
    last = { self, tag: place.map(shortHash).join("") + self.pid.toString(36) };
  }
  return last.tag;
}

/**
 * Whether it is certain that the process which `tag` names has ended. That is never so for another host or
 * container, whose processes cannot be looked up. `lastWritten` gives the time of the file that bears the tag.
 */
export function hasEnded(tag: string, processes: Processes, lastWritten: () => number | undefined): boolean {
  const [, host, boot, namespace, pid] = TAG.exec(tag) ?? [];
  const [, ownHost, ownBoot, ownNamespace] = TAG.exec(ownerTag(processes)) ?? [];
  if (host !== ownHost) return false;
  // The clone of a virtual machine also differs by its boot alone, so the file must be older than this boot too.
  if (boot !== ownBoot) return (lastWritten() ?? Infinity) < (processes.find(1)?.earliestStart ?? 0);
  return namespace === ownNamespace && !processes.find(Number.parseInt(pid, 36));
}

/** The 32-bit FNV-1a hash of a text, as 7 characters that any file system takes. */
export function shortHash(text: string): string {
  let hash = 0x811c9dc5;
  for (let index = 0; index < text.length; index++)
    hash = Math.imul(hash ^ text.charCodeAt(index), 0x01000193);
  return (hash >>> 0).toString(36).padStart(7, "0");
}
