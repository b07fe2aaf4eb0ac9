import { execFileSync, spawnSync } from "node:child_process";
import { chmodSync, chownSync, lstatSync, statSync } from "node:fs";
import { describe, expect, test } from "vitest";
import { childSavers, giveAway, isRoot, NOBODY, sandbox } from "../test/child.ts";
import { list, modeOf, put, textOf } from "../test/support.ts";

const unprivileged = true;
const namesTheOption = expect.stringContaining("directWriteFallback");

/** A command that gives its child mounts of its own, where the machine allows that. */
const unshare = [
  ["unshare", "--mount"],
  ["unshare", "--mount", "--map-root-user"],
].find(([command, ...args]) => spawnSync(command, [...args, "mount", "--bind", "/tmp", "/tmp"]).status === 0);

describe.each(childSavers)("%s as an unprivileged user", (_, save) => {
  const saveNew = `${save}("file", "new", { maxRetryMs: 5 })`;
  const saveDirectly = `${save}("file", "new", { maxRetryMs: 5, directWriteFallback: true })`;

  test("refuses a read-only file, even with the direct write", async () => {
    const { folder, path, attempt } = sandbox();
    giveAway(put(path, "old", 0o444));
    expect(await attempt(saveDirectly, { unprivileged })).toMatchObject({ code: "EACCES" });
    expect([textOf(path), list(folder)]).toEqual(["old", ["file"]]);
  });

  test("refuses a FIFO without waiting on it", async () => {
    const { folder, path, attempt } = sandbox();
    execFileSync("mkfifo", [path]);
    giveAway(path);
    expect((await attempt(saveDirectly, { unprivileged })).message).toContain("it is a FIFO");
    expect([lstatSync(path).isFIFO(), list(folder)]).toEqual([true, ["file"]]);
  });

  test("refuses a device, and a link that only the system can follow", async () => {
    const { attempt } = sandbox();
    const refusal = (path: string) => attempt(`${save}("${path}", "new")`, { unprivileged });
    expect((await refusal("/dev/null")).message).toContain("it is a device");
    expect((await refusal("/proc/self/fd/1")).message).toMatch(/it is a (socket|FIFO)/);
  });

  test("names the direct write for a read-only folder, which then works", async () => {
    const { folder, path, attempt } = sandbox();
    giveAway(put(path, "the old contents"));
    chmodSync(folder, 0o555);
    const results = [await attempt(saveNew, { unprivileged }), textOf(path)];
    results.push(await attempt(saveDirectly, { unprivileged }), textOf(path));
    chmodSync(folder, 0o755);
    const refused = { code: "EACCES", outcome: "unchanged", message: namesTheOption };
    expect(results).toEqual([refused, "the old contents", "saved", "new"]);
  });

  test("says that a save may not be durable in a folder that it cannot read", async () => {
    const { folder, path, attempt } = sandbox();
    chmodSync(folder, 0o333);
    const result = await attempt(saveNew, { unprivileged });
    chmodSync(folder, 0o755);
    expect([result.code, result.outcome, textOf(path)]).toEqual(["EACCES", "replaced", "new"]);
  });

  test("gives a new file its mode under the umask, and an old one its own", async () => {
    const { folder, path, attempt } = sandbox();
    giveAway(put(path, "old"));
    chmodSync(path, 0o4666);
    const script = `{ process.umask(0o027); await ${saveNew}; await ${save}("other", "new"); }`;
    expect(await attempt(script, { unprivileged })).toBe("saved");
    expect([modeOf(path), modeOf(`${folder}/other`)]).toEqual([0o4666, 0o640]);
  });

  test("saves a writable file that it did not make, which becomes its own", async () => {
    const { path, attempt } = sandbox();
    put(path, "old", 0o666);
    expect(await attempt(saveNew, { unprivileged })).toBe("saved");
    expect([textOf(path), modeOf(path), statSync(path).uid]).toEqual([
      "new",
      0o666,
      isRoot ? NOBODY : process.getuid?.(),
    ]);
  });
});

describe.each(childSavers)("%s", (_, save) => {
  test(`keeps ${isRoot ? "another user's owner and group" : "one of the user's groups"}`, async () => {
    const { path, attempt } = sandbox();
    const uid = isRoot ? 1234 : statSync(put(path, "")).uid;
    const gid = isRoot ? 5678 : (process.getgroups?.()[0] ?? -1);
    chownSync(put(path, "old", 0o640), uid, gid);
    expect(await attempt(`${save}("file", "new")`)).toBe("saved");
    expect(statSync(path)).toMatchObject({ uid, gid, mode: 0o100640 });
  });

  test(`names the direct write for a bind mount (${unshare ? "real" : "injected EBUSY"}), which then works`, async () => {
    const { top, folder, path, attempt, strace } = sandbox();
    put(path, "the old contents");
    const real = unshare ? put(`${top}/source`, "the old contents") : path;
    const under = unshare
      ? [...unshare, "sh", "-c", 'mount --bind "$1" "$2" && shift 2 && exec "$@"', "sh", real, path]
      : strace("inject=?rename,?renameat,?renameat2:error=EBUSY");
    const refused = { code: "EBUSY", outcome: "unchanged", message: namesTheOption };
    expect(await attempt(`${save}("file", "new")`, { under })).toEqual(refused);
    expect(textOf(real)).toBe("the old contents");
    expect(await attempt(`${save}("file", "new", { directWriteFallback: true })`, { under })).toBe("saved");
    expect([textOf(real), list(folder)]).toEqual(["new", ["file"]]);
  });

  test(`fails on a full disk (${unshare ? "real" : "injected ENOSPC"})`, async () => {
    const { folder, start, strace } = sandbox();
    const under = unshare
      ? [...unshare, "sh", "-c", 'mount -t tmpfs -o size=64k small "$1" && shift && exec "$@"', "sh", folder]
      : strace("inject=pwrite64:error=ENOSPC");
    const script = `
      fs.writeFileSync("file", "old");
      try { await ${save}("file", Buffer.alloc(65_000)); } catch (error) { console.log(error.code, error.kind); }
      console.log(fs.readFileSync("file", "utf8"), fs.readdirSync(".").join());`;
    expect(await start(script, { under }).ended).toMatchObject({
      stdout: "ENOSPC ResourceError\nold file\n",
    });
  });
});
