// The `@example`s of doc comments, which users see in their editors and in the API reference.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join, relative } from "node:path";
import ts from "typescript";
import { expect, test } from "vitest";
import { layers, publicEntries, root } from "../../config/workspace.js";
import { scratchFolder, typeErrors } from "./examples.js";

/** What a newcomer looks up first. Each needs an example, and one with a `!` must also say what it throws. */
const mainExports = {
  "@qio/iodevice": "IODevice! BufferDevice! StreamDevice! TextStream! IOError",
  "@qio/iodevice/node": "toNodeReadable! toNodeWritable! startTls! startCompression",
  "@qio/iodevice/web": "toWebReadable! toWebWritable!",
  "@qio/datastream": "decode! encode! encodeInto! DataStream! readValues! readItems! DataStreamError",
  "@qio/datastream/types":
    "struct! QList QMap QVariant toVariant! fromVariant toDate! array choice! constant enumeration flags " +
    "nested optional transform utf8 when withFormat",
  "@qio/datastream/layout": "parseLayout! parseType!",
  "@qio/datastream/json": "toJson fromJson!",
  "@qio/datastream/compress": "compressed zlib",
  "@qio/datastream/inspect": "inspect",
  "@qio/datastream/settings": "parseSettings! parseSettingsValue! formatSettingsValue!",
  "@qio/datastream/packet": "Packet! PacketProtocol!",
  "@qio/datastream/view": "view!",
  "@qio/fileengine": "mount! MemoryFileSystem! FileEngine! AsyncFileSystem",
  "@qio/fileengine/rcc": "RccFileSystem!",
  "@qio/fileengine/zip": "ZipFileSystem!",
  "@qio/fileengine/http": "HttpFileSystem!",
  "@qio/fileengine/s3": "S3FileSystem!",
  "@qio/fileengine/browser": "BrowserFileSystem BlobFileSystem",
  "@qio/fileengine/testing": "checkEngine! engineContract! asyncFileSystemContract",
  "@qio/file": "File! FileInfo! Dir! DirIterator! AsyncFile! AsyncDir! LockFile!",
  "@qio/tempfile": "TemporaryFile! TemporaryDir!",
  "@qio/savefile": "saveFile! saveFileSync! SaveFile! updateFile!",
  "@qio/formats": "recognise recogniseInside formatNamed guessLayout",
  "@qio/formats/import": "importLayout!",
  "@qio/formats/generate": "generateTypeScript!",
  "@qio/formats/settings": "dialectOf",
  "@qio/formats/wsjtx": "WsjtxDatagram",
  "@qio/formats/mudlet": "MudletMap",
  "@qio/formats/qm": "Translations",
  "@qio/formats/drag-data": "ItemDragData",
  "@qio/formats/network-cache": "NetworkCacheEntry",
  "@qio/formats/file-dialog": "FileDialogState",
};

const folders = layers.map((layer) => join(root, "packages", layer));

function examplesIn(path) {
  const text = readFileSync(path, "utf8");
  return [...text.matchAll(/@example\b(.*?)(?=^ *\* @|\*\/)/gms)].map(({ 1: body, index }) => ({
    place: `${relative(root, path)}:${text.slice(0, index).split("\n").length}`,
    code: body.replace(/^ *\* ?/gm, "").match(/^```ts\n(.*?)^```$/ms)?.[1],
  }));
}

test("every @example is a block of TypeScript that passes a strict type check", () => {
  const examples = folders.flatMap((folder) =>
    readdirSync(join(folder, "src"), { recursive: true })
      .filter((name) => /(?<!\.test)\.ts$/.test(name))
      .flatMap((name) => examplesIn(join(folder, "src", name))),
  );
  expect(examples.length).toBeGreaterThan(80);
  expect(examples.filter(({ code }) => !code)).toEqual([]);

  const scratch = scratchFolder("source");
  for (const { place, code } of examples) {
    writeFileSync(join(scratch, `${place.replace(/\W/g, "-")}.ts`), `${code}\nexport {};\n`);
  }
  expect(typeErrors(scratch)).toBe("");
});

test("each main export has an example, and says what it throws", () => {
  const files = new Map(folders.flatMap(publicEntries).map(({ specifier, node }) => [specifier, node]));
  const paths = Object.fromEntries([...files].map(([specifier, file]) => [specifier, [file]]));
  const program = ts.createProgram([...files.values()], { noLib: true, types: [], paths });
  const checker = program.getTypeChecker();

  /** The comments of an export's declarations. Those of a class include its members'. */
  function commentsOf(entry, name) {
    const module = checker.getSymbolAtLocation(program.getSourceFile(files.get(entry)));
    const found = checker.tryGetMemberInModuleExports(name, module);
    if (!found) throw new Error(`${entry} does not export ${name}`);
    const { declarations } = found.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(found) : found;
    return declarations
      .map((node) => (ts.isVariableDeclaration(node) ? node.parent.parent : node).getFullText())
      .join();
  }

  const missing = Object.entries(mainExports).flatMap(([entry, names]) =>
    names.split(" ").flatMap((marked) => {
      const name = marked.replace("!", "");
      const tags = marked === name ? ["@example"] : ["@example", "@throws"];
      return tags
        .filter((tag) => !commentsOf(entry, name).includes(tag))
        .map((tag) => `${name} has no ${tag}`);
    }),
  );
  expect(missing).toEqual([]);
});
