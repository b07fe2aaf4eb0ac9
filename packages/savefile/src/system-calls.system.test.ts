import { describe, expect, test } from "vitest";
import { childSavers, sandbox } from "../test/child.ts";
import { list, put, textOf } from "../test/support.ts";

/** Architectures differ in which of these they have. */
const RENAME = "?rename,?renameat,?renameat2";

const WRITE = "write,pwrite64";
const FIX_DRAFT_NAME =
  'crypto.getRandomValues = (zeros) => zeros; Object.defineProperty(process, "pid", { value: 1 })';

let draftName: string | undefined;

/** The command that makes calls on the draft fail. strace must know its name, to leave the calls of Node and koffi alone. */
async function injectIntoDraft({ folder, start, strace }, calls, effect) {
  draftName ??= (
    await start(`${FIX_DRAFT_NAME}; SaveFile.open("file"); console.log(fs.readdirSync(".")[0])`).ended
  ).stdout.trim();
  return [...strace(`trace=${calls}`, `inject=${calls}:${effect}`), "-P", `${folder}/${draftName}`];
}

describe.each(childSavers)("%s on a real disk", (name, save) => {
  const saveNew = `${save}("file", "new")`;

  test("makes its system calls in order, and in the background if it is async", async () => {
    const { folder, path, start, strace, trace } = sandbox();
    put(path, "old", 0o640);
    const under = strace(`trace=openat,write,pwrite64,fchmod,fsync,fdatasync,close,${RENAME}`);
    const { stdout: pid } = await start(`await ${saveNew}; console.log("%d", process.pid)`, { under }).ended;
    const lines = trace()
      .map((line) => line.replace(/AT_FDCWD<.*?>, /g, ""))
      .filter((line) => line.includes(folder) && !line.includes("resumed>"));
    const calls = lines.map((line) => line.replace(/^\d+ +/, ""));
    const draft = `${folder}/\\.file\\.\\w+\\.tmp`;
    const expected = [
      `^openat\\("${folder}/", O_RDONLY.*O_DIRECTORY`,
      `^close\\(\\d+<${folder}>`,
      `^openat\\("${draft}", O_WRONLY\\|O_CREAT\\|O_EXCL.*, 0600`,
      `^p?write(64)?\\(\\d+<${draft}>, "new", 3`,
      `^fchmod\\(\\d+<${draft}>, 0640`,
      `^fsync\\(\\d+<${draft}>`,
      `^close\\(\\d+<${draft}>`,
      `^rename\\w*\\("${draft}", "${path}"`,
      `^openat\\("${folder}", O_RDONLY`,
      `^fsync\\(\\d+<${folder}>`,
      `^close\\(\\d+<${folder}>`,
    ];
    expect(calls).toEqual(expected.map((pattern) => expect.stringMatching(pattern)));
    const onMainThread = lines.filter((line) => Number.parseInt(line, 10) === Number(pid));
    expect(onMainThread).toHaveLength(name === "saveFile" ? 2 : expected.length);
  });

  test.each([2000, 3_000_000])("fails when a file size limit cuts %i bytes short", async (size) => {
    const { folder, path, attempt } = sandbox();
    put(path, "old");
    const result = await attempt(`${save}("file", Buffer.alloc(${size}))`, {
      under: ["prlimit", "--fsize=1024"],
    });
    expect(result).toMatchObject({ code: "EFBIG", outcome: "unchanged" });
    expect([textOf(path), list(folder)]).toEqual(["old", ["file"]]);
  });

  test.each([
    [WRITE, "ENOSPC"],
    ["fchmod", "EIO"],
    ["fsync", "EIO"],
    ["fsync", "ENOSPC"],
    ["close", "EDQUOT"],
    [RENAME, "EIO"],
  ])("fails, with no second try, when %s gives %s", async (calls, code) => {
    const box = sandbox();
    const { folder, path, attempt, trace } = box;
    put(path, "old", 0o644);
    const under = await injectIntoDraft(box, calls, `error=${code}`);
    expect(await attempt(`{ ${FIX_DRAFT_NAME}; await ${saveNew}; }`, { under })).toMatchObject({
      code,
      outcome: "unchanged",
    });
    expect(trace().filter((line) => line.includes("INJECTED"))).toHaveLength(1);
    expect([textOf(path), list(folder)]).toEqual(["old", ["file"]]);
  });

  test("says that the new contents are in place when the folder's fsync fails", async () => {
    const { folder, path, attempt, strace } = sandbox();
    put(path, "old");
    const under = [...strace("inject=fsync:error=EIO"), "-P", folder];
    const message = expect.stringContaining("in place but may not be durable");
    expect(await attempt(saveNew, { under })).toEqual({ code: "EIO", outcome: "replaced", message });
    expect([textOf(path), list(folder)]).toEqual(["new", ["file"]]);
  });

  test.each([WRITE, "fchmod", "fsync", RENAME])("leaves the old file when killed at %s", async (calls) => {
    const box = sandbox();
    const { folder, path, start } = box;
    put(path, "old", 0o644);
    const under = await injectIntoDraft(box, calls, "signal=KILL");
    expect(await start(`${FIX_DRAFT_NAME}; await ${saveNew}`, { under }).ended).toMatchObject({
      signal: "SIGKILL",
    });
    expect([textOf(path), list(folder)]).toEqual([
      "old",
      [expect.stringMatching(/^\.file\.\w+\.tmp$/), "file"],
    ]);
  });

  test("leaves the new file when killed at the folder's fsync", async () => {
    const { folder, path, start, strace } = sandbox();
    put(path, "old");
    const under = [...strace("inject=fsync:signal=KILL"), "-P", folder];
    expect(await start(`await ${saveNew}`, { under }).ended).toMatchObject({ signal: "SIGKILL" });
    expect([textOf(path), list(folder)]).toEqual(["new", ["file"]]);
  });
});

test("a SaveFile remembers a short write that the program caught", async () => {
  const { path, attempt } = sandbox();
  put(path, "old");
  const script = `{
    const file = SaveFile.open("file");
    try { file.write(Buffer.alloc(1_000_000)); } catch {}
    file.commit();
  }`;
  expect(await attempt(script, { under: ["prlimit", "--fsize=1024"] })).toMatchObject({ code: "EFBIG" });
  expect(textOf(path)).toBe("old");
});
