import { DataStreamError, decode, type FormatOptions, Status } from "@qio/datastream";
import { formatNamed } from "@qio/formats";
import { allVersions, describeVersions, nearestToDefault } from "@qio/formats/support";
import type { StreamContent } from "./content.ts";
import { describeFailure } from "./failure.ts";
import { hexDump } from "./hex-dump.ts";
import type { Source } from "./source.ts";

/** How long other formats are tried for, in milliseconds. Some data takes long to fail in each of them. */
const RETRY_TIME = 400;

/** `error` with the bytes around it, and what to try. */
export function explainBadData(error: DataStreamError, source: Source, content: StreamContent): Error {
  const dump = source.size === 0 ? "  (no bytes)" : hexDump(source, error.offset);
  const parts = [describeFailure(error), dump];
  if (error.status !== Status.SizeLimitExceeded) parts.push(adviceFor(source, content));
  return new Error(parts.join("\n\n"), { cause: error });
}

function adviceFor(source: Source, content: StreamContent): string {
  const { name } = content.codec;
  if (formatNamed(name)) return `If it is not a ${name}, try qio guess for a starting layout.`;
  return (
    (!source.isLarge && otherFormat(source.read(), content)) ||
    "Try another --stream-version, --byte-order or --precision, or compare the layout with what qio guess proposes."
  );
}

/** The flags with which the data does decode, if there are any. The fewest changes are tried first. */
function otherFormat(bytes: Uint8Array, { codec, options }: StreamContent): string | undefined {
  const deadline = performance.now() + RETRY_TIME;
  const decodes = (format: FormatOptions): boolean => {
    if (performance.now() > deadline) return false;
    try {
      decode(codec, bytes, { ...options, ...format });
      return true;
    } catch (error) {
      if (error instanceof DataStreamError) return false;
      throw error;
    }
  };
  const byteOrder = options.byteOrder === "little" ? "big" : "little";
  const precision = options.precision === "single" ? "double" : "single";
  const changes: [FormatOptions, string[]][] = [
    [{}, []],
    [{ byteOrder }, [`--byte-order ${byteOrder}`]],
    [{ precision }, [`--precision ${precision}`]],
    [{ byteOrder, precision }, [`--byte-order ${byteOrder}`, `--precision ${precision}`]],
  ];
  const single = changes.slice(1, 3).find(([format]) => decodes(format));
  if (single) return `Try ${single[1][0]}: it decodes with that.`;
  for (const [format, flags] of changes) {
    const fitting = allVersions.filter((version) => decodes({ ...format, version }));
    if (fitting.length === 0) continue;
    const all = [`--stream-version ${nearestToDefault(fitting)}`, ...flags].join(" ");
    return `Try ${all}: it decodes in version ${describeVersions(fitting)}.`;
  }
  return undefined;
}
