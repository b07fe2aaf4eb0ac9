import { expect, onTestFinished, test, vi } from "vitest";
import { MountPoint, resolveName } from "./mount-point.ts";

test.each([
  ["win32", "C:/mnt", "C:\\mnt\\a\\b", "C:/mnt/a/b"],
  ["win32", "C:\\mnt\\", "c:/MNT/Name", "C:/mnt/Name"],
  ["win32", "C:/mnt", "\\\\?\\C:\\mnt\\a", "C:/mnt/a"],
  ["win32", "C:/mnt", "..\\mnt\\a", "C:/mnt/a"],
  ["win32", "C:/mnt", "\\mnt\\a", "C:/mnt/a"],
  ["win32", "C:/work/sub", "C:sub\\a", "C:/work/sub/a"],
  ["win32", "C:/mnt", "D:\\mnt\\a", undefined],
  ["win32", "C:/mnt", "C:\\mnt2", undefined],
  ["win32", "/mnt", "C:\\mnt\\a", "/mnt/a"],
  ["win32", "/mnt", "\\mnt\\a", "/mnt/a"],
  ["win32", "\\\\host\\share", "//HOST/share/a", "//host/share/a"],
  ["win32", "M:", "m:\\a", "M:/a"],
  ["win32", "C:", "a", "C:/work/a"],
  ["win32", "/", "a", "/work/a"],
  ["win32", "/", "D:\\a", "/a"],
  ["win32", "/", "mem:/a", undefined],
  ["win32", "mem:", "mem:\\a\\b", "mem:/a/b"],
  ["win32", "mem:/sub", "mem:/SUB/a", undefined],
  ["darwin", "/caf\u00e9", "/CAFE\u0301/Name", "/caf\u00e9/Name"],
  ["linux", "/mnt", "/MNT/a", undefined],
  ["linux", "/mnt", "/mnt\\a", undefined],
])("on %s, a mount at %s takes %s as %s", (platform, prefix, name, expected) => {
  const directory = () => (platform === "win32" ? "C:/work" : "/work");
  onTestFinished(() => void vi.unstubAllGlobals());
  vi.stubGlobal("process", { platform });
  const point = new MountPoint(prefix, directory);
  const location = point.claim(name) ?? point.claim(resolveName(name, directory));
  vi.unstubAllGlobals();
  expect(location?.name).toBe(expected);
});
