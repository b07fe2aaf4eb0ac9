// A program that has loaded qio both as ESM and as CommonJS, and mixes the two.
import assert from "node:assert/strict";
import { createRequire } from "node:module";

const names = ["iodevice", "datastream", "datastream/types", "datastream/json", "datastream/layout"];
names.push("datastream/settings", "fileengine", "fileengine/zip", "file", "tempfile", "savefile");
const esm = Object.assign({}, ...(await Promise.all(names.map((name) => import(`@qio/${name}`)))));
const cjs = Object.assign({}, ...names.map((name) => createRequire(import.meta.url)(`@qio/${name}`)));
assert.notEqual(esm.File, cjs.File);

for (const [one, other] of [
  [esm, cjs],
  [cjs, esm],
]) {
  const mounted = one.mount("mem:", new other.MemoryFileSystem());
  const value = { list: [1.5], any: { type: "QPolygon", value: [{ x: 1, y: 2 }] } };
  const codec = one.struct({ list: other.QList(one.double), any: other.QVariant });
  other.saveFileSync("mem:/a", other.encode(codec, one.fromJson(codec, other.toJson(codec, value))));
  assert.deepEqual(new other.DataStream(one.File.open("mem:/a")).read(codec), value);

  assert.throws(() => one.File.open("mem:/missing"), other.IOError);
  assert.throws(() => one.saveFileSync("mem:/missing/a", ""), other.SaveError);
  assert.throws(() => new one.ZipFileSystem(new Uint8Array(4)), other.IOError);
  assert.throws(() => one.parseLayout("qint33 a;"), other.LayoutError);
  for (const short of [codec, other.parseLayout("QList<double> list;")]) {
    assert.throws(
      () => one.decode(short, Uint8Array.of(0, 0, 0, 1)),
      (error) => error instanceof other.DataStreamError && error.path === "list[0]",
    );
  }
  const nested = other.nested(other.struct({ id: one.qint32 }));
  assert.throws(() => one.decode(nested, Uint8Array.of(0, 0, 0, 0)), { path: "id", offset: 4 });
  mounted[Symbol.dispose]();
  assert.equal(other.File.exists("mem:/a"), false);
}
console.log("one library");
