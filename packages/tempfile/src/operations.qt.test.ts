// Checks what docs/from-qt.md calls "the same" for files and folders. It is here because this is the lowest layer
// that has all of their classes.
import { readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { mount } from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { qtMajors } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { runWithQio, runWithQt } from "../test/scripts.ts";

const resources = fileURLToPath(
  new URL("../../../packages/fileengine/src/rcc/fixtures/qt5-v2-plain.rcc", import.meta.url),
);

const names =
  "filePath fileName path absoluteFilePath absolutePath canonicalPath isAbsolute isRelative isRoot isHidden isNativePath";
const facts =
  "exists isReadable isWritable isExecutable size owner ownerId group groupId lastModified lastRead";

const same = [
  "file=a fileName exists size pos atEnd isOpen handle permissions symLinkTarget error bytesToWrite fileTime",
  "file=missing exists size permissions symLinkTarget fileTime open:1 error unsetError error",
  "file=missing remove error rename:x error copy:x error resize:1 error setPermissions:24576 error",
  "file= exists size open:1 error remove rename:x copy:x link:x",
  "file=a<NUL>b exists info=a<NUL>b exists dir=sub<NUL>b exists",
  "file=sub exists open:1 error open:2 error remove error copy:x rename:moved fileName",
  "file=a open:3 handle write:new bytesToWrite flush bytesToWrite close handle",
  "file=a open:1 seek:-1 error pos",
  "file=a open:1 resize:1 error",
  "file=a resize:2 size resize:9 size",
  "file=a open:3 remove isOpen exists fileName",
  "file=a open:3 write:new rename:x isOpen fileName exists",
  "file=a open:3 write:new copy:x isOpen fileName",
  "file=a rename:b error fileName copy:b error link:b error rename:a error copy:dangling",
  "file=a rename:missing/x error copy:missing/x error link:missing/x error",
  "file=a rename:b rename:x error rename:b open:1 error",
  "file=b copy:x link:y link:sub/z",
  "file=toA symLinkTarget size permissions copy:x rename:y",
  "file=toA remove file=toSub remove file=dangling symLinkTarget remove",
  "file=dangling rename:x",
  "file=dangling open:2 write:x",
  "file=a setPermissions:16388 permissions",
  "file=a setPermissions:1536 permissions",
  "file=a open:3 setFileTime:5000125 fileTime close info=a lastModified",
  "file=a map:4 error open:1 map:0 error map:4 unmap unmap error",
  ...["a", "sub/c", "toA", "toSub/c", "/", ".", "..", "sub/", "./a"].map((name) => `info=${name} ${names}`),
  ...["a", "b", "toA"].map((name) => `info=${name} ${facts}`),
  "info=missing exists isReadable isWritable isExecutable size lastModified lastRead",
  "info=a size file=a resize:1 info size refresh size",
  "dir=sub path exists filePath:x filePath:/x filePath:../x iteratorPath tempPath entryList:-1 entryList:1",
  "dir=/ path filePath:x dir=. path exists filePath:x dir=sub/ filePath:x",
  "dir=a exists dir=toSub exists dir=missing exists",
  "dir=sub removeRecursively exists removeRecursively",
  "dir=x/y mkdir mkpath mkpath mkdir rmpath",
  "dir=sub rmdir dir=sub/deep rmpath dir=a mkdir mkpath rmdir dir=toSub rmdir mkpath",
  "info=:/ exists isNativePath isRoot isAbsolute isWritable",
  "temporaryFile=tmp-XXXXXX fileName fileTemplate autoRemove open fileName fileTemplate permissions",
  "temporaryFile=tmp-XXXXXX open write:one close open pos readAll rename:a error",
  "temporaryFile=tmp-XXXXXX open remove fileName open",
  "temporaryFile=missing/tmp-XXXXXX open error",
  "temporaryDir=tmp-XXXXXX path filePath:x filePath:/x autoRemove remove remove",
];

/** Each departure that the manual lists, with what the script's last call gives in Qt and in qio. */
const departures: [script: string, theirs: string | RegExp, ours: string | RegExp][] = [
  ["file=a bytesAvailable", "6", "0"],
  ["file=a errorString", "Unknown error", ""],
  ["file=a<NUL>b open:1", "ok", "failed"],
  ["file=a open:1 open:1 error", "0", "5"],
  ["file=a open:1 write:x error", "0", "2"],
  ["file=a open:1 resize:1 close error", "0", "12"],
  ["file=a open:1 resize:1 seek:1 error", "0", "12"],
  ["file=a rename:b resize:1 error", "0", "10"],
  ["file=a rename:dangling", "ok", "failed"],
  ["file=dangling exists", "true", "false"],
  ["info=missing canonicalPath", ".", ""],
  ["info=missing ownerId", "4294967294", "undefined"],
  ["info=missing owner", "", "undefined"],
  ["info= path", "", "."],
  ["dir=sub/ path", "sub", "sub/"],
  ["dir= exists", "true", "false"],
  ["dir=sub filePath:", "sub", "sub/"],
  ["dir=a removeRecursively", "ok", "failed"],
  ["dir=toSub removeRecursively file=sub/c exists", "false", "true"],
  ["dir=:/ entryList:1", /^\w/, /^\.,\.\.,\w/],
  ["temporaryDir=tmp-XXXXXX filePath:", "<top>/tmp-??????", "<top>/tmp-??????/"],
];

describe.each(qtMajors)("beside Qt %i", (major) => {
  function runBoth(script: string) {
    using _ = mount(":", new RccFileSystem(readFileSync(resources)));
    return [runWithQt(script, major, resources), runWithQio(script)];
  }

  test.each(same)("the answers and the files are the same after %s", (script) => {
    const [theirs, ours] = runBoth(script);
    expect(ours).toEqual(theirs);
  });

  test.each(departures)("%s is a known departure", (script, ...expected) => {
    const answers = runBoth(script).map(({ answers }) => answers.at(-1).replace(/^\w+ /, ""));
    expect(answers).toEqual(
      expected.map((one) => (one instanceof RegExp ? expect.stringMatching(one) : one)),
    );
  });
});
