import type { IODevice } from "@qio/iodevice";
import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";
import { Reader } from "../wire/reader.ts";
import { asBytes, MemoryWindow } from "../wire/window.ts";
import { DeviceRange } from "./device-range.ts";
import { LazyPart } from "./lazy-part.ts";
import type { Part } from "./part.ts";
import { placeOf } from "./place.ts";
import { partKey, type View, viewOf } from "./views.ts";

/**
 * Random access into bytes or a file, which decodes only what is touched. A struct's fields are properties, a list
 * has `length`, `at` and iteration, and a map has `size`, `get` and iteration. Other values are as `decode` gives them.
 *
 * On a device, the value starts at the position, which the view leaves where it is. The device must stay open, and the
 * bytes unchanged, while the view is in use. Bytes may follow the value.
 *
 * @throws A `TypeError` if the device is sequential. Touching bad data, or a part that lies behind a wrong size or
 * count, throws the `DataStreamError` that `decode` would.
 * @example
 * ```ts
 * import { QList, QString, qint32, struct } from "@qio/datastream/types";
 * import { view } from "@qio/datastream/view";
 * import { File } from "@qio/file";
 * import { OpenMode } from "@qio/iodevice";
 *
 * using file = File.open("rooms.dat", OpenMode.ReadOnly);
 * const rooms = view(QList(struct({ id: qint32, name: QString })), file);
 * console.log(rooms.length, rooms.at(-1)?.name);
 * ```
 */
export function view<Value>(
  codec: Codec<Value, never>,
  source: Uint8Array | IODevice,
  options: FormatOptions = {},
): View<Value> {
  return viewOf(openPart(codec, source, options)) as View<Value>;
}

/**
 * The same as {@link view}, but gives the value as a {@link Part}, whatever its type is. It reads nothing yet.
 *
 * @throws A `TypeError` if the device is sequential.
 * @example
 * ```ts
 * import { encode } from "@qio/datastream";
 * import { toJson } from "@qio/datastream/json";
 * import { QStringList } from "@qio/datastream/types";
 * import { openPart } from "@qio/datastream/view";
 *
 * for (const part of openPart(QStringList, encode(QStringList, ["north", "south"])).children()) {
 *   console.log(part.path, part.start, part.end, toJson(part.codec, part.decode(), part.options));
 * }
 * ```
 */
export function openPart(
  codec: Codec<unknown, never>,
  source: Uint8Array | IODevice,
  options: FormatOptions = {},
): Part {
  return new LazyPart(codec as Codec, placeOf(readerOf(source, options)));
}

/**
 * The {@link Part} behind a view of a struct, a list or a map, which has its byte range and its whole value.
 *
 * @throws A `TypeError` if `value` is no such view.
 */
export function partOf(value: object): Part {
  const part = (value as { [partKey]?: Part } | null)?.[partKey];
  if (part) return part;
  throw new TypeError("Cannot get the part of this value: it is no view; use child() on its parent's part");
}

function readerOf(source: Uint8Array | IODevice, options: FormatOptions): Reader {
  if (typeof source !== "object" || source === null || !("readWindow" in source))
    return new Reader(new MemoryWindow(asBytes(source, "view")), options);
  if (source.isSequential)
    throw new TypeError("Cannot view the device: it is sequential; use readItems, or read it into memory");
  // This fails on a device that is not open for reading.
  source.fill(0);
  const range = new DeviceRange(source, source.pos, Math.max(source.pos, source.size));
  return new Reader(range.window, options, range);
}
