import { spawnSync } from "node:child_process";

/** The extended attribute in which Linux keeps a file's ACL. */
export const ACL = "system.posix_acl_access";

// The attribute is a 32-bit version, then entries of a 16-bit tag, 16 bits of rights and a 32-bit id, little-endian.
const Tag = { Owner: 1, Group: 4, NamedGroup: 8, Mask: 16, Other: 32 } as const;

/**
 * Edits an ACL so that setting it gives a file `mode` at once, whose group bits are the ACL's mask. If the file has
 * another group than the ACL was made for, that group gets only what others and every group had.
 */
export function fitAcl(acl: Buffer, mode: number, hasSameGroup: boolean): void {
  const entries = Array.from({ length: (acl.length - 4) / 8 }, (_, index) => acl.subarray(4 + index * 8));
  const groups = entries.filter(([tag]) => tag === Tag.Group || tag === Tag.NamedGroup);
  const common = groups.reduce((rights, entry) => rights & entry[2], mode & 7);
  for (const entry of entries) {
    if (entry[0] === Tag.Owner) entry[2] = (mode >> 6) & 7;
    if (entry[0] === Tag.Group && !hasSameGroup) entry[2] = common;
    if (entry[0] === Tag.Mask) entry[2] = (mode >> 3) & 7;
    if (entry[0] === Tag.Other) entry[2] = mode & 7;
  }
}

/** The rights of the file's own group under an ACL, before its mask. */
export function groupRights(acl: Buffer): number {
  for (let at = 4; at < acl.length; at += 8) if (acl[at] === Tag.Group) return acl[at + 2];
  return 0;
}

/**
 * The part of `mode` that is safe for the open file `fd`, which is to replace `source`, when ACLs can be neither
 * read nor set. Node cannot even see whether a file has one, so this asks GNU `ls`, which marks it with a plus.
 */
export function modeWithoutAcl(fd: number, source: string, mode: number): number {
  if ((mode & 0o077) === 0) return mode;
  const [sourceHasAcl, inheritedAcl] = findAcls(fd, source) ?? [];
  // The group bits are then only a mask, and an entry may deny someone what others have.
  if (sourceHasAcl) return mode & ~0o077;
  // The group bits would bring the entries of the folder's default ACL into force.
  if (inheritedAcl) return mode & ~0o070;
  return sourceHasAcl === undefined ? mode & ~((~mode & 7) << 3) : mode;
}

function findAcls(fd: number, source: string): boolean[] | undefined {
  try {
    // BusyBox's `ls` shows no ACLs. It refuses these options, and so is not taken at its word.
    const args = ["-dlnLU", "--quoting-style=escape", "--", source, "/proc/self/fd/3"];
    const { status, stdout } = spawnSync("/bin/ls", args, {
      env: {},
      stdio: ["ignore", "pipe", "ignore", fd],
    });
    return status === 0
      ? String(stdout)
          .split("\n", 2)
          .map((line) => line[10] === "+")
      : undefined;
  } catch {
    // The runtime may forbid child processes.
    return undefined;
  }
}
