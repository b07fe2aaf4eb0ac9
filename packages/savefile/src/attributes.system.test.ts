import { execFileSync } from "node:child_process";
import { chownSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { childSavers, giveAway, NOBODY, sandbox } from "../test/child.ts";
import { modeOf, put, textOf } from "../test/support.ts";

const run = (command, ...args) => execFileSync(command, args, { encoding: "utf8", stdio: "pipe" });
const aclOf = (path) => run("getfacl", "-cnE", path).trim().split("\n").join(" ");
const attributesOf = (path) => run("getfattr", "-d", "-m-", "-ehex", path).split("\n").sort();

describe.each(childSavers)("%s", (_, save) => {
  test("keeps the ACL and the extended attributes", async () => {
    const { path, attempt } = sandbox();
    giveAway(put(path, "old", 0o600));
    run("setfacl", "-m", "u:1:rw,g:2:r", path);
    run("setfattr", "-n", "user.bytes", "-v", "0x00ff00", path);
    run("setfattr", "-n", "user.étiquette vide", path);
    const before = attributesOf(path);
    expect(await attempt(`${save}("file", "new")`, { unprivileged: true })).toBe("saved");
    expect([textOf(path), attributesOf(path)]).toEqual(["new", before]);
    expect(aclOf(path)).toBe("user::rw- user:1:rw- group::--- group:2:r-- mask::rw- other::---");
  });
});

describe("with koffi", () => {
  test("only a new file takes the default ACL of its folder", async () => {
    const { folder, path, attempt } = sandbox();
    put(path, "old", 0o660);
    run("setfacl", "-dm", "u:1:rw", folder);
    expect(await attempt('{ await saveFile("file", "new"); await saveFile("other", "new"); }')).toBe("saved");
    expect(aclOf(path)).toBe("user::rw- group::rw- other::---");
    expect(aclOf(`${folder}/other`)).toContain("user:1:rw-");
  });

  test("the option mode sets the mask, and attributes are kept under a read-only mode", async () => {
    const { path, attempt } = sandbox();
    giveAway(put(path, "old", 0o644));
    run("setfacl", "-m", "u:1:rw", path);
    run("setfattr", "-n", "user.tag", "-v", "kept", path);
    expect(await attempt('saveFile("file", "new", { mode: 0o440 })', { unprivileged: true })).toBe("saved");
    expect(aclOf(path)).toBe("user::r-- user:1:rw- group::r-- mask::r-- other::---");
    expect(run("getfattr", "--only-values", "-n", "user.tag", path)).toBe("kept");
  });

  test("the group of someone who saves through the ACL gains nothing", async () => {
    const { path, attempt } = sandbox();
    chownSync(put(path, "old", 0o660), 1234, 5678);
    run("setfacl", "-m", `u:1:r,u:${NOBODY}:rw`, path);
    expect(await attempt('saveFile("file", "new")', { unprivileged: true })).toBe("saved");
    expect(aclOf(path)).toBe(`user::rw- user:1:r-- user:${NOBODY}:rw- group::--- mask::rw- other::---`);
  });

  test("a save fails if an attribute finds no room", async () => {
    const { path, attempt, strace } = sandbox();
    run("setfattr", "-n", "user.tag", "-v", "kept", put(path, "old"));
    const under = strace("trace=fsetxattr", "inject=fsetxattr:error=ENOSPC");
    expect(await attempt('saveFile("file", "new")', { under })).toMatchObject({
      code: "ENOSPC",
      outcome: "unchanged",
    });
    expect(textOf(path)).toBe("old");
  });
});

test.each([
  ["a file without an ACL keeps its mode", 0o664, undefined, 0o664],
  ["the mask of an ACL does not go to the group", 0o600, ["-m", "u:1:rw", "file"], 0o600],
  ["someone whom an ACL denies does not become one of the others", 0o644, ["-m", "u:1:-", "file"], 0o600],
  ["the default ACL of the folder has no effect", 0o664, ["-dm", "u:1:rw", "."], 0o604],
])("without koffi, %s", async (_, mode, setfacl, expected) => {
  const { folder, path, attempt } = sandbox();
  put(path, "old", mode);
  if (setfacl) execFileSync("setfacl", setfacl, { cwd: folder });
  expect(await attempt('saveFile("file", "new")', { withoutKoffi: true })).toBe("saved");
  expect(modeOf(path)).toBe(expected);
});
