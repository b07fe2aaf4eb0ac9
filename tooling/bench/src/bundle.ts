import { deepStrictEqual } from "node:assert";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build } from "esbuild";
import { below } from "./report.ts";

const contents = `
  import { decode } from "@qio/datastream";
  import * as qt from "@qio/datastream/types";
  const Reading = qt.struct({ id: qt.qint32, name: qt.QString, value: qt.double });
  export const read = (bytes) => decode(Reading, bytes);`;

export async function bundle(): Promise<void> {
  const stdin = { contents, resolveDir: fileURLToPath(new URL("..", import.meta.url)) };
  const { outputFiles } = await build({
    stdin,
    bundle: true,
    minify: true,
    format: "esm",
    write: false,
    logLevel: "error",
  });
  const { read } = await import(
    `data:text/javascript;base64,${Buffer.from(outputFiles[0].text).toString("base64")}`
  );
  deepStrictEqual(read(Buffer.from("000000070000000200613ff8000000000000", "hex")), {
    id: 7,
    name: "a",
    value: 1.5,
  });
  below(
    "A browser bundle that decodes a struct, gzipped",
    gzipSync(outputFiles[0].contents).length / 1000,
    "kB",
    8,
  );
}
