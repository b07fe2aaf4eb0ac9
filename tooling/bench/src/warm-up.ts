import { readFileSync } from "node:fs";
import { DataStream, decode, encode } from "@qio/datastream";
import { parseType } from "@qio/datastream/layout";
import * as qt from "@qio/datastream/types";
import { BufferDevice, OpenMode } from "@qio/iodevice";

interface Run {
  to: number;
  hex: string;
  unstable?: boolean;
}

/** Runs every type of the Qt 6.8 vectors, so that shared code has seen many codecs, as in a real program. */
export function useManyCodecs(): void {
  const userTypes = { Contact: qt.struct({ id: qt.qint32, name: qt.QString, tags: qt.QStringList }) };
  const lines = readFileSync(new URL("../../qt-oracle/vectors/qt-6.8.0.jsonl", import.meta.url), "utf8");
  for (const line of lines.trim().split("\n")) {
    const vector: { type: string; big: Run[]; little: Run[] } = JSON.parse(line);
    const codec = qt.struct({ list: qt.QList(parseType(vector.type)) });
    for (const byteOrder of ["big", "little"] as const) {
      for (const { to, hex } of vector[byteOrder].filter((run) => !run.unstable)) {
        const options = { version: to, byteOrder, userTypes };
        const one = decode(parseType(vector.type), Buffer.from(hex, "hex"), options);
        const list = Array.from({ length: 20 }, () => one);
        const device = new BufferDevice();
        device.open(OpenMode.WriteOnly);
        new DataStream(device, options).write(codec, { list });
        decode(codec, device.data, options);
        new DataStream(encode(codec, { list }, options), options).read(codec);
      }
    }
  }
}
