import { type SystemCall, systemCalls } from "./koffi.ts";
import { toNative } from "./native-names.ts";
import { ACL, fitAcl, groupRights, modeWithoutAcl } from "./posix-acl.ts";

const linux = /* @__PURE__ */ systemCalls({
  list: "intptr_t llistxattr(const char *, void *, size_t)",
  get: "intptr_t lgetxattr(const char *, const char *, void *, size_t)",
  set: "int fsetxattr(int, const char *, const void *, size_t, int)",
  remove: "int fremovexattr(int, const char *)",
});
const macOS = /* @__PURE__ */ systemCalls({
  copy: "int copyfile(const char *, const char *, void *, uint32_t)",
});
const COPYFILE_ACL_AND_XATTR = 1 | 4;

/** These vouch for the old contents, and writing to the file in place would void them too. */
const BOUND_TO_CONTENTS = ["security.capability", "security.ima", "security.evm"];
const ABSENT = ["ENODATA", "ENOENT", "ENOTSUP", "ENOSYS"];
/** Reading an attribute takes the right to read the file, and setting a security label takes a privilege. */
const REFUSED = [...ABSENT, "EPERM", "EACCES"];

/** Linux allows no value and no list of names to be longer than this. */
const MAX_SIZE = 65_536;
let scratch: Buffer | undefined;

/** The `copyAttributes` extension of the local file `name`, which is open as `fd`. */
export function copyAttributes(
  { name, fd }: { name: string; fd: number },
  source: string,
  mode: number,
  hasSameGroup: boolean,
): number | undefined {
  if (process.platform === "darwin") {
    const result = macOS()?.copy(cString(source), cString(name), null, COPYFILE_ACL_AND_XATTR);
    succeeded(result ?? 0, REFUSED, "the extended attributes");
  }
  if (process.platform !== "linux") return undefined;
  const calls = linux();
  if (!calls) {
    const safe = modeWithoutAcl(fd, source, mode);
    return safe === mode ? undefined : safe & ~(hasSameGroup ? 0 : 0o070);
  }
  const path = cString(source);
  const names = read(calls.list, [path], ABSENT)?.toString("latin1").split("\0").slice(0, -1) ?? [];
  for (const attribute of names) {
    if (attribute === ACL || BOUND_TO_CONTENTS.includes(attribute)) continue;
    const key = Buffer.from(`${attribute}\0`, "latin1");
    const value = read(calls.get, [path, key], REFUSED);
    if (value) succeeded(calls.set(fd, key, value, value.length, 0), REFUSED, `the attribute ${attribute}`);
  }
  const acl = names.includes(ACL) ? read(calls.get, [path, ACL], ABSENT) : undefined;
  if (!acl) {
    // A new file takes the default ACL of its folder, which may name people who had no access to the old one.
    const result = calls.remove(fd, ACL);
    // File systems that have no ACLs, such as some FUSE ones, may refuse this in any way.
    succeeded(result, [...REFUSED, "EINVAL"], "the permissions");
    return undefined;
  }
  // The members of the old group become others, and must not gain by it.
  const fitted = hasSameGroup ? mode : mode & (~7 | (groupRights(acl) & (mode >> 3)));
  fitAcl(acl, fitted, hasSameGroup);
  // `EINVAL` is an entry whose id a container does not map. Then only the owner is sure to have had access.
  return succeeded(calls.set(fd, ACL, acl, acl.length, 0), [...REFUSED, "EINVAL"], "the ACL")
    ? fitted
    : mode & ~0o077;
}

function read(call: SystemCall, args: unknown[], tolerated: readonly string[]): Buffer | undefined {
  scratch ??= Buffer.alloc(MAX_SIZE);
  // The kernel allocates as much as it is offered, so the size is asked for first. It is nearly always 0.
  let size = call(...args, null, 0);
  if (typeof size === "number" && size > 0) size = call(...args, scratch, MAX_SIZE);
  return succeeded(size, tolerated, "the extended attributes")
    ? Buffer.from(scratch.subarray(0, size))
    : undefined;
}

function succeeded(result: number | string, tolerated: readonly string[], what: string): result is number {
  if (typeof result === "number") return true;
  if (tolerated.includes(result)) return false;
  throw Object.assign(new Error(`${what} could not be kept (${result})`), { code: result });
}

function cString(name: string): string | Buffer {
  const native = toNative(name);
  return typeof native === "string" ? native : Buffer.concat([native, Buffer.of(0)]);
}
