import { expect, test } from "vitest";
import { qio, settingsSample } from "../../test/support.ts";

const settings = (input, ...args) => qio(["settings", "-", ...args], input);
const file = "[General]\nopacity=188\n\n[Network]\nSession\\Port=1\nHost%20Name=a\nkey1=b\n";

test.each([
  ["General/opacity", "opacity", "opacity=188\n"],
  ["[General]opacity", "opacity", "opacity=188\n"],
  ["Network/Session\\Port", "Network/Session/Port", "Session\\Port=1\n"],
  ["Network\\Host%20Name", "Network/Host Name", "Host%20Name=a\n"],
])("%s means the key %s in every action", async (spelling, key, line) => {
  const errors = `qio: note: to the program, "${spelling}" is "${key}"\n`;
  const [name, value] = line.split("=");
  expect(await settings(file, "get", spelling)).toMatchObject({ text: value, errors });
  expect(await settings(file, "list", spelling)).toMatchObject({ text: `${key}\tQString\t${value}`, errors });
  expect(await settings(file, "delete", spelling)).toMatchObject({ text: file.replace(line, ""), errors });
  const text = file.replace(line, `${name}=2\n`);
  expect(await settings(file, "set", spelling, "2")).toMatchObject({ text, errors });
});

test("a new key under [General] joins those that are there, and they can be listed", async () => {
  expect((await settings(file, "set", "General/zoom", "2")).text).toBe(
    file.replace("188\n", "188\nzoom=2\n"),
  );
  expect((await settings(file, "list", "General")).text).toBe("opacity\tQString\t188\n");
});

test("a group that is really called General means itself", async () => {
  const both = "[General]\na=1\n[%General]\na=2\n";
  expect(await settings(both, "get", "General/a")).toMatchObject({ text: "2\n", errors: "" });
});

test.each([
  [file, "Opacity", 'did you mean "opacity"'],
  [file, "opactiy", 'did you mean "opacity"'],
  [file, "Netwrok/Session/Port", 'did you mean "Network/Session/Port"'],
  [file, "Session/Port", 'did you mean "Network/Session/Port"'],
  ["[a]\nb=@Size(1 2)\n", "General/zoom", "under [%General]"],
  ["[a/b]\nc=@Size(1 2)\n", "a/n", "may not be found by Qt"],
  [settingsSample(6), "types/hash/a", `give "types/hash" and --at 'a'`],
])("a new key that the program may never read is remarked on (%#)", async (contents, key, remark) => {
  expect(await settings(contents, "set", key, "1")).toMatchObject({
    status: 0,
    errors: expect.stringContaining(remark),
  });
});

test.each(["zoom", "Network/key2", "Other/opacity"])("the new key %s is not", async (key) => {
  expect(await settings(file, "set", key, "1")).toMatchObject({ status: 0, errors: "" });
});
