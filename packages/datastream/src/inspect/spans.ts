import type { Codec } from "../codec/codec.ts";
import type { FormatOptions } from "../wire/options.ts";
import type { PathStep } from "../wire/path.ts";
import { type Observer, Reader } from "../wire/reader.ts";
import { MemoryWindow } from "../wire/window.ts";

/** All that it takes to read a value again where it stands. */
export interface Context {
  readonly bytes: Uint8Array;
  /** The offset of `bytes[0]`, which is not 0 inside a nested block. */
  readonly origin: number;
  readonly format: FormatOptions;
  readonly records: readonly Record<string, unknown>[];
}

/** One call of a codec. Without `isComplete` it failed, and `end` is where. */
export interface Span {
  readonly codec: Codec<unknown, never>;
  readonly step: PathStep | undefined;
  readonly context: Context;
  readonly start: number;
  end: number;
  value: unknown;
  isComplete: boolean;
}

/** Notes the values one level inside another. Those below are read at full speed, and noted only when asked for. */
class Recorder implements Observer {
  readonly spans: Span[] = [];
  readonly #isMap: boolean;
  #context: Context | undefined;

  constructor(isMap: boolean) {
    this.#isMap = isMap;
  }

  read<Value>(input: Reader, codec: Codec<Value, never>, step: PathStep | undefined): Value {
    // But for a map's keys and values, a read with no step is a wrapper, and its parts count as our own.
    if (step === undefined && !this.#isMap) return codec.read(input);
    const { offset } = input;
    const context = this.#contextOf(input, step);
    const span: Span = {
      codec,
      step,
      context,
      start: offset,
      end: offset,
      value: undefined,
      isComplete: false,
    };
    this.spans.push(span);
    input.observer = undefined;
    try {
      span.value = codec.read(input);
      span.isComplete = true;
      return span.value as Value;
    } finally {
      span.end = input.offset;
      input.observer = this;
    }
  }

  /** The items of one container share theirs. */
  #contextOf(input: Reader, step: PathStep | undefined): Context {
    const { bytes, origin } = input.window;
    if (typeof step === "string" || this.#context?.bytes !== bytes) {
      this.#context = {
        bytes,
        origin,
        format: input.format,
        // A frozen one is a layout's marker, which is found by its identity.
        records: input.records.map((fields) => (Object.isFrozen(fields) ? fields : { ...fields })),
      };
    }
    return this.#context;
  }
}

/** Reads `span` again, and gives the spans directly inside it. */
export function spansInside({ codec, context, start, isComplete }: Span, isMap: boolean): Span[] {
  const window = new MemoryWindow(context.bytes);
  window.origin = context.origin;
  window.cursor = start - context.origin;
  const input = new Reader(window, context.format);
  const recorder = new Recorder(isMap);
  input.records = [...context.records];
  input.observer = recorder;
  try {
    codec.read(input);
  } catch (thrown) {
    if (isComplete) throw input.toError(thrown, codec.name);
  }
  return recorder.spans;
}

/** The index of the span that holds `offset`, or -1. The spans are in order, and one that failed has no end. */
export function findSpan(spans: readonly Span[], offset: number): number {
  let [low, high] = [0, spans.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (spans[middle].isComplete && spans[middle].end <= offset) low = middle + 1;
    else high = middle;
  }
  return low < spans.length && spans[low].start <= offset ? low : -1;
}
