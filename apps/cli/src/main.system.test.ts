import { spawnSync } from "node:child_process";
import { copyFileSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { beforeEach, describe, expect, test } from "vitest";
import { version } from "../package.json";
import { contacts, contactsLayout, sample, scratch } from "../test/support.ts";

const built = sample("apps/cli/dist/qio.js");
let folder = "";

/** Runs a line in a folder that has a copy of the built command, with nothing beside it. */
function shell(line) {
  const env = { ...process.env, PATH: `${join(folder, "bin")}:${process.env.PATH}` };
  const options = { cwd: folder, env, encoding: "utf8", maxBuffer: 2 ** 26 };
  const { status, stdout, stderr } = spawnSync("bash", ["-o", "pipefail", "-c", line], options);
  return { status, stdout, stderr };
}

const inTerminal = (line) => shell(`script --quiet --return --command '${line}' /dev/null < /dev/null`);

beforeEach(() => {
  folder = scratch();
  shell("mkdir bin");
  copyFileSync(built, join(folder, "bin/qio.js"));
  shell("ln -s qio.js bin/qio");
  copyFileSync(contacts, join(folder, "contacts.dat"));
  writeFileSync(join(folder, "contacts.layout"), contactsLayout);
  const large = Buffer.alloc(4 + 2 ** 21, 1);
  large.writeInt32BE(2 ** 19);
  writeFileSync(join(folder, "large.dat"), large);
});

describe("the built file", () => {
  test.each(["true", `echo '{"type":"module"}' > package.json`])("runs alone after %s", (setUp) => {
    expect(shell(`${setUp}; qio --version`)).toEqual({ status: 0, stdout: `${version}\n`, stderr: "" });
  });

  test("has the licences of what it bundles", () => {
    const notices = readFileSync(built, "utf8").split("/*! Licences")[1];
    for (const name of ["commander", "pako", "fzstd", "Mark Adler"]) expect(notices).toContain(name);
  });
});

describe("pipes", () => {
  test("carry large data whole, past a slow writer and a slow reader", () => {
    const slow = "{ head -c 9 large.dat; sleep 0.5; tail -c +10 large.dat; }";
    const line = `${slow} | qio decode - -t 'QList<int>' | { sleep 1; qio encode - -t 'QList<int>'; } | cmp - large.dat`;
    expect(shell(line)).toEqual({ status: 0, stdout: "", stderr: "" });
  });

  test("a closed one ends the command quietly", () => {
    expect(shell("qio decode large.dat -t 'QList<int>' | head -n 1")).toEqual({
      status: 0,
      stdout: "[\n",
      stderr: "",
    });
  });

  test("a message that cannot be written does not change the status", () => {
    expect(shell("qio decode contacts.dat 2> /dev/full").status).toBe(2);
  });

  test("output that is redirected to a file follows what is there", () => {
    const line = "{ echo a; qio --version; echo b; } > log; qio --version >> log; cat log";
    expect(shell(line).stdout).toBe(`a\n${version}\nb\n${version}\n`);
  });

  test("a full disk is a failure", () => {
    const { status, stderr } = shell("qio guess contacts.dat > /dev/full");
    expect([status, stderr]).toEqual([
      1,
      expect.stringMatching(/^qio: Cannot write to standard output: .*\n$/),
    ]);
  });
});

describe("a failed run leaves the output file, and no other", () => {
  test.each([
    ["bad data", "qio decode large.dat -l contacts.layout -o contacts.dat"],
    [
      "a write that is cut short",
      "ulimit -f 8; trap '' XFSZ; qio decode large.dat -t 'QList<int>' -o contacts.dat",
    ],
  ])("after %s", (_, line) => {
    const before = readdirSync(folder);
    const { status, stderr } = shell(line);
    expect([status, stderr]).toEqual([1, expect.stringMatching(/^qio: Cannot /)]);
    expect(stderr).not.toMatch(/^\s+at /m);
    expect(readFileSync(join(folder, "contacts.dat"))).toEqual(readFileSync(contacts));
    expect(readdirSync(folder)).toEqual(before);
  });
});

describe("a terminal", () => {
  test("gets text from an archive without its controls, and no binary", () => {
    shell("printf 'a\\033[2Jb' > text; zip -q all.zip text contacts.dat");
    expect(inTerminal("qio cat all.zip text")).toMatchObject({ status: 0, stdout: "a\\u001b[2Jb" });
    expect(shell("qio cat all.zip text").stdout).toBe("a\x1b[2Jb");
    expect(inTerminal("qio cat all.zip contacts.dat")).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/^qio: Cannot write binary data to a terminal.*\r\n$/),
    });
  });

  test("shows the progress of long work, which stays out of the result", () => {
    const { stdout } = inTerminal('qio decode large.dat -t "QList<int>" > large.json');
    expect(stdout).toMatch(/Decoding\.\.\. 50%.*\r +\r$/s);
    expect(JSON.parse(readFileSync(join(folder, "large.json"), "utf8"))).toHaveLength(2 ** 19);
  });
});

test("a file that cannot be replaced is kept, unless --direct-write is given", () => {
  const unreplaceable = "strace -f -o /dev/null -e inject=?rename,?renameat,?renameat2:error=EXDEV";
  const line = `echo old > out; ${unreplaceable} qio decode large.dat -t 'QList<int>' -o out`;
  expect(shell(line)).toMatchObject({ status: 1, stderr: expect.stringContaining("add --direct-write") });
  expect(readFileSync(join(folder, "out"), "utf8")).toBe("old\n");
  expect(shell(`${line} --direct-write`)).toEqual({ status: 0, stdout: "", stderr: "" });
  expect(JSON.parse(readFileSync(join(folder, "out"), "utf8"))).toHaveLength(2 ** 19);
});
