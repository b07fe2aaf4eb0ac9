import type { FileEngine, FileStatus } from "@qio/fileengine";
import { call, type Steps, tolerate } from "./steps.ts";

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;

const UNSUPPORTED = ["ENOTSUP", "ENOSYS"];
/** `EINVAL` is an id that a container's user namespace does not map. */
const OWNER_REFUSED = [...UNSUPPORTED, "EPERM", "EACCES", "EINVAL"];

/**
 * Gives an open draft the owner, group, ACL and extended attributes of the file that it replaces, as far as that is
 * permitted. It then sets `mode`, or else as much of the old mode as gives nobody new access.
 */
export function* copyMetadata(
  file: FileEngine,
  oldName: string,
  old: FileStatus,
  mode: number | undefined,
): Steps {
  const own = file.stat();
  const give = (ownerId = -1, groupId = -1): Steps<boolean> =>
    tolerate(OWNER_REFUSED, call(file, "setOwner", ownerId, groupId));
  // The owner comes first: changing it clears setuid, and the mode must not open the file to the wrong group.
  const hasGroup = own?.groupId === old.groupId || (yield* give(-1, old.groupId));
  const hasOwner = own?.ownerId === old.ownerId || (yield* give(old.ownerId, -1));
  const kept = old.mode & ~(hasOwner ? 0 : SET_USER_ID) & ~(hasGroup ? 0 : SET_GROUP_ID);
  const underAcl = file.extensions.copyAttributes?.(oldName, mode ?? kept, hasGroup);
  yield* setMode(file, mode ?? underAcl ?? (hasGroup ? kept : forAnotherGroup(kept)), own);
}

/** Sets the mode of an open file, if one is given. `status` is that of the file. */
export function* setMode(file: FileEngine, mode: number | undefined, status?: FileStatus): Steps {
  // On FAT and some network shares all files have one mode, and any attempt to set it is refused.
  if (mode === undefined || mode === (status ?? file.stat())?.mode) return;
  yield* tolerate(UNSUPPORTED, call(file, "setMode", mode));
}

/** When the group changes, people move between "group" and "others", so each keeps only the rights that both had. */
function forAnotherGroup(mode: number): number {
  const common = mode & (mode >> 3) & 0o7;
  return (mode & ~0o077) | (common << 3) | common;
}
