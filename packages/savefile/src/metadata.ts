import type { FileEngine, FileStatus } from "@qio/fileengine";
import { call, type Steps, tolerate } from "./steps.ts";

const SET_USER_ID = 0o4000;
const SET_GROUP_ID = 0o2000;

const UNSUPPORTED = ["ENOTSUP", "ENOSYS"];
/** `EINVAL` is an id that a container's user namespace does not map. */
const OWNER_REFUSED = [...UNSUPPORTED, "EPERM", "EACCES", "EINVAL"];

/** Gives an open file the owner and group of `old` where that is permitted, and then `mode` or else that of `old`. */
export function* copyMetadata(
  file: FileEngine,
  old: FileStatus | undefined,
  mode: number | undefined,
): Steps {
  if (old === undefined && mode === undefined) return;
  const own = file.stat();
  // The owner comes first: changing it clears setuid, and the mode must not open the file to the wrong group.
  const kept = old && (yield* copyOwner(file, own, old));
  const wanted = mode ?? kept;
  // On FAT and some network shares all files have one mode, and any attempt to set it is refused.
  if (wanted !== undefined && wanted !== own?.mode)
    yield* tolerate(UNSUPPORTED, call(file, "setMode", wanted));
}

/** Copies what it may of the owner and group, and gives the mode of `old` less what would then go to others. */
function* copyOwner(file: FileEngine, own: FileStatus | undefined, old: FileStatus): Steps<number> {
  const give = (ownerId = -1, groupId = -1): Steps<boolean> =>
    tolerate(OWNER_REFUSED, call(file, "setOwner", ownerId, groupId));
  const hasGroup = own?.groupId === old.groupId || (yield* give(-1, old.groupId));
  const hasOwner = own?.ownerId === old.ownerId || (yield* give(old.ownerId, -1));
  const mode = hasOwner ? old.mode : old.mode & ~SET_USER_ID;
  // To the old file, the members of the new group were just others.
  return hasGroup ? mode : mode & ~(SET_GROUP_ID | ((~mode & 0o7) << 3));
}
