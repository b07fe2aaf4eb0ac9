import { readFileSync } from "node:fs";
import { userInfo } from "node:os";

/**
 * The name of a user. Node can ask a directory service such as LDAP only about the current user, so others come from a
 * file.
 */
export function userName(id: number | undefined): string | undefined {
  return lookUp("/etc/passwd", id) ?? (id === process.geteuid?.() ? currentUserName() : undefined);
}

/** The name of a group. */
export function groupName(id: number | undefined): string | undefined {
  return lookUp("/etc/group", id);
}

function lookUp(table: string, id: number | undefined): string | undefined {
  if (id === undefined) return undefined;
  try {
    const rows = readFileSync(table, "utf8").split("\n");
    return rows.map((row) => row.split(":")).find((fields) => fields[2] === String(id))?.[0];
  } catch {
    return undefined;
  }
}

function currentUserName(): string | undefined {
  try {
    return userInfo().username;
  } catch {
    return undefined;
  }
}
