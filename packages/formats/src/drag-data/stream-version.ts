// Drag data is written in the default stream version of the program's Qt, and does not say which that is.
import { type Codec, DataStreamError, decode, encode, type Reader, Version } from "@qio/datastream";
import { raw } from "@qio/datastream/types";
import { firstDifference } from "@qio/iodevice/support";
import { allVersions } from "../versions/versions.ts";

const qt6 = allVersions.filter((version) => version >= Version.Qt_6_0);
const older = allVersions
  .filter((version) => version >= Version.Qt_4_6 && version < Version.Qt_6_0)
  .reverse();
const rest = raw();

/**
 * Reads the rest of the data in the first version that gives the same bytes back. Plain values fit many versions. Qt 6.0
 * is then taken, unless `looksOlder` says that the value is from Qt 5.
 */
export function readInAnyVersion<Value extends Input, Input>(
  input: Reader,
  codec: Codec<Value, Input>,
  looksOlder: (value: Value) => boolean = () => false,
): [Version, Value] {
  const start = input.offset;
  const bytes = rest.read(input);
  let fallback: [Version, Value] | undefined;
  let furthest: DataStreamError | undefined;
  for (const version of [...qt6, ...older]) {
    if (fallback && version >= Version.Qt_6_0) continue;
    try {
      const value = decode(codec, bytes, { version });
      if (firstDifference(encode(codec, value, { version }), bytes) >= 0) continue;
      if (version < Version.Qt_6_0 || !looksOlder(value)) return [version, value];
      fallback = [version, value];
    } catch (error) {
      if (!(error instanceof DataStreamError)) throw error;
      if (!furthest || error.offset > furthest.offset) furthest = error;
    }
  }
  if (fallback) return fallback;
  const reason = furthest ? `at ${furthest.path}, ${furthest.reason}` : "Qt would have written other bytes";
  return input.fail(
    `it fits no stream version; ${reason}`,
    furthest?.status,
    start + (furthest?.offset ?? 0),
  );
}
