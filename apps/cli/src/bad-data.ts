import { DataStreamError, decode, type FormatOptions, Status } from "@qio/datastream";
import { formatNamed } from "@qio/formats";
import { allVersions, describeVersions, nearestToDefault } from "@qio/formats/versions";
import type { StreamContent } from "./content.ts";
import { describeFailure } from "./failure.ts";
import { hexDump } from "./hex-dump.ts";

/** Larger data is not read again in every other format. */
const MAX_RETRIED = 1 << 20;

/** `error` with the bytes around it, and what to try. */
export function explainBadData(error: DataStreamError, bytes: Uint8Array, content: StreamContent): Error {
  const dump = bytes.length === 0 ? "  (no bytes)" : hexDump(bytes, error.offset);
  const parts = [describeFailure(error), dump];
  if (error.status !== Status.SizeLimitExceeded) parts.push(adviceFor(bytes, content));
  return new Error(parts.join("\n\n"), { cause: error });
}

function adviceFor(bytes: Uint8Array, content: StreamContent): string {
  const { name } = content.codec;
  if (formatNamed(name)) return `If it is not a ${name}, try qio guess for a starting layout.`;
  return (
    (bytes.length <= MAX_RETRIED && otherFormat(bytes, content)) ||
    "Try another --stream-version, --byte-order or --precision, or compare the layout with what qio guess proposes."
  );
}

/** The flags with which the data does decode, if there are any. The fewest changes are tried first. */
function otherFormat(bytes: Uint8Array, { codec, options }: StreamContent): string | undefined {
  const decodes = (format: FormatOptions): boolean => {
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
