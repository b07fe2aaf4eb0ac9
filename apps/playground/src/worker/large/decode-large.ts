import { DataStreamError } from "@qio/datastream";
import { type Json, toJson } from "@qio/datastream/json";
import { openPart, type Part } from "@qio/datastream/view";
import { IODevice, OpenMode } from "@qio/iodevice";
import { MAX_HELD_BYTES, type Problem } from "../../protocol.ts";
import { counted, formatSize } from "../../text.ts";
import type { Contents } from "../files/contents.ts";
import type { Decoder, Decoding } from "../tree/decoding.ts";
import { LargeNode, type Past } from "./large-node.ts";
import { readable } from "./parts.ts";

class ContentsDevice extends IODevice {
  readonly #contents: Contents;

  constructor(contents: Contents) {
    super();
    this.#contents = contents;
    this.open(OpenMode.ReadOnly);
  }

  protected override dataSize(): number {
    return this.#contents.size;
  }

  protected readData(target: Uint8Array, position: number): number {
    const bytes = this.#contents.read(position, position + target.length);
    target.set(bytes);
    return bytes.length;
  }
}

/** Reads through a view, which has reached nothing yet. It gives nothing if the codec has no parts to view. */
export function decodeLarge(
  contents: Contents,
  { codec, format, types }: Decoder,
  past?: Past,
): Decoding | undefined {
  const open = (some: Contents): Part => openPart(codec, some.held ?? new ContentsDevice(some), format);
  const part = open(contents);
  if (readable(() => part.kind) === "value") return undefined;
  const root = new LargeNode({ contents, types, open }, part, "");
  const scan = root.scan(past);
  let problem: Problem | undefined;
  return {
    root,
    get problem() {
      return problem;
    },
    get isPartial() {
      return root.isComplete && !root.isScanned;
    },
    // Several tasks may take turns at this, and one that stops must not end the scan. So there is no `for … of`.
    *rest() {
      try {
        for (let step = scan.next(); !step.done; step = scan.next()) yield step.value / contents.size;
      } catch (error) {
        if (!(error instanceof DataStreamError)) throw error;
        problem = { message: error.message, offset: error.offset };
      }
      const left = contents.size - root.end;
      if (left > 0)
        problem ??= {
          message: `The layout ends at offset ${root.end}, with ${counted(left, "byte")} left over.`,
          offset: root.end,
        };
    },
    toJson(): Json {
      if (contents.size <= MAX_HELD_BYTES) return toJson(codec, part.decode(), part.options);
      throw new RangeError(`Cannot make JSON of ${formatSize(contents.size)} in a browser: use qio decode`);
    },
  };
}
