import type { Codec } from "../codec/codec.ts";
import { type Field, type Form, formOf, sizeOfNumber } from "../codec/form.ts";
import { type Shape, shapeOf } from "../codec/shape.ts";
import { compiledSkip } from "../compile/skips.ts";
import { entryStep } from "../types/containers/entries.ts";
import { maxStreamedItems } from "../wire/options.ts";
import type { Reader } from "../wire/reader.ts";
import { spendEmptyItems } from "../wire/repeat.ts";
import { PassedFields, unread } from "./passed-fields.ts";
import { endOf, placeOf, seek } from "./place.ts";
import { readTagged, standIn, toBlockEnd } from "./stand-ins.ts";

/**
 * Moves a view's reader past one value. It checks sizes and counts, but not what they enclose. Where those are wrong
 * it lets the codec read, so that the failure is the codec's own.
 */
export type Skip = (input: Reader) => void;

const skips = new WeakMap<Codec["read"], Skip>();

export function skipOf(codec: Codec): Skip {
  const form = formOf(codec.read);
  if (form === undefined) return (input) => void codec.read(input);
  let skip = skips.get(codec.read);
  if (skip === undefined) {
    skip = makeSkip(codec, form);
    skips.set(codec.read, skip);
  }
  return skip;
}

function makeSkip(codec: Codec, form: Form): Skip {
  switch (form.kind) {
    case "number": {
      const isReal = form.type === "float" || form.type === "double";
      const size = isReal ? 0 : sizeOfNumber(form.type, { isWide: () => false });
      return skipBytes(codec, (input) => size || sizeOfNumber(form.type, input));
    }
    case "sized":
      return skipBytes(codec, (input) => {
        const size = Math.max(input.readByteSize(), 0);
        return form.isUtf16 && size % 2 !== 0 ? -1 : size;
      });
    case "raw":
      return skipBytes(codec, form.size);
    case "block":
      return form.size ? skipBytes(codec, form.size) : form.around(toBlockEnd).read;
    case "converted":
      return skipOf(form.inner);
    case "wrapper": {
      // The inner codec may not exist yet, or may hold this one.
      let inner: Skip | undefined;
      return form.around(
        standIn((input) => {
          inner ??= skipOf(form.inner());
          inner(input);
        }),
      ).read;
    }
    case "tagged": {
      const skipPayload = (input: Reader, payload: Codec): void => skipOf(payload)(input);
      return (input) => void readTagged(input, codec, skipPayload);
    }
    case "pair": {
      const parts = form.items.map((item) => standIn(skipOf(item)));
      return (input) => {
        input.read(parts[0], 0);
        input.read(parts[1], 1);
      };
    }
    case "struct":
      return skipStruct(form.fields);
    default: {
      const run = runOf(form);
      return (input) => void run.skip(input, 0, Infinity, run.count(input));
    }
  }
}

/** Skips as many bytes as `sizeOf` finds. A negative size leaves the value to its codec. */
function skipBytes(codec: Codec, sizeOf: (input: Reader) => number): Skip {
  return (input) => {
    const start = input.offset;
    const size = input.printable ? -1 : sizeOf(input);
    const end = input.offset + size;
    if (size >= 0 && size <= input.limits.maxBytes && end <= endOf(input)) return seek(input, end);
    seek(input, start);
    codec.read(input);
  };
}

/** Moves past a field, and gives its value if that costs no more than skipping it. */
type Pass = (input: Reader) => unknown;

const knownPasses = new WeakMap<readonly Field[], readonly Pass[]>();

export function passesOf(fields: readonly Field[]): readonly Pass[] {
  let all = knownPasses.get(fields);
  if (all === undefined) {
    all = fields.map(passOf);
    knownPasses.set(fields, all);
  }
  return all;
}

function passOf({ codec }: Field): Pass {
  if (isSmall(shapeOf(codec))) return (input) => codec.read(input);
  const skip = skipOf(codec);
  return (input) => {
    skip(input);
    return unread;
  };
}

function isSmall(shape: Shape): boolean {
  return shape.kind === "optional"
    ? isSmall(shape.inner)
    : ["integer", "boolean", "enum"].includes(shape.kind);
}

function skipStruct(fields: readonly Field[]): Skip {
  const passes = passesOf(fields);
  /** Each is used for one struct after another. Only a struct that is inside itself needs a second. */
  const idle: Skip[] = [];
  const make = (): Skip => {
    let reader: Reader | undefined;
    let [open, depth] = [0, 0];
    let userTypes: Reader["userTypes"];
    const passed = new PassedFields(fields, () => {
      const place = placeOf(reader as Reader);
      return { ...place, records: place.records.slice(0, open), depth, userTypes };
    });
    return (input) => {
      reader = input;
      ({ depth, userTypes } = input);
      open = input.records.push(passed.record) - 1;
      try {
        for (passed.count = 0; passed.count < passes.length; passed.count++) {
          passed.mark(input);
          passed.values[passed.count] = passes[passed.count](input);
        }
      } catch (thrown) {
        throw input.within(thrown, fields[passed.count].key);
      }
      input.records.pop();
      reader = undefined;
    };
  };
  return (input) => {
    const skip = idle.pop() ?? make();
    skip(input);
    idle.push(skip);
  };
}

/** The items of a list, or the entries of a map. */
export interface Run {
  /** Reads or works out how many there are, which is `Infinity` if only their end tells. */
  count(input: Reader): number;
  /** Says whether a run of unknown length ends here, and if so moves past the mark of its end. */
  takeEnd(input: Reader): boolean;
  /** Skips from the item at `from` to the one at `to`, and gives that index, or the count if the end comes first. */
  skip(input: Reader, from: number, to: number, count: number): number;
}

const runs = new WeakMap<Form, Run>();

export function runOf(form: Form & { kind: "list" | "map" }): Run {
  const known = runs.get(form);
  if (known) return known;
  const { count: given, takeEnd: takeSentinel } = form.kind === "list" ? form : {};
  const takeEnd = takeSentinel ?? ((input: Reader): boolean => input.atEnd);
  const skipItem = form.kind === "list" ? itemSkip(form.item) : entrySkip(form.key, form.value);
  const compiled = compiledSkip(form);
  const run: Run = {
    takeEnd,
    count(input) {
      const most = maxStreamedItems(input.limits);
      if (given === undefined) return input.readCountUpTo(most);
      const count = given(input);
      return count > most && count < Infinity ? input.failLimit("maxItems", `a count of ${count}`) : count;
    },
    skip(input, from, to, count) {
      const end = Math.min(to, count);
      for (let index = from; index < end; index++) {
        if (!takeSentinel) index += compiled(input, Math.min(end - index, 2 ** 30));
        if (index === end) break;
        if (count === Infinity && takeEnd(input)) return index;
        const start = input.offset;
        input.renewMemory();
        skipItem(input, index);
        if (input.offset > start) continue;
        if (count === Infinity)
          input.fail(
            `its items take no bytes, so it would never reach the ${takeSentinel ? "sentinel" : "end"}`,
          );
        // Once an item has taken no bytes, so will all the rest.
        spendEmptyItems(input, count - index);
        break;
      }
      return end;
    },
  };
  runs.set(form, run);
  return run;
}

function itemSkip(item: Codec): (input: Reader, index: number) => void {
  const skip = skipOf(item);
  return (input, index) => {
    try {
      skip(input);
    } catch (thrown) {
      throw input.within(thrown, index);
    }
  };
}

function entrySkip(key: Codec, value: Codec): (input: Reader, index: number) => void {
  const [skipKey, skipValue] = [skipOf(key), skipOf(value)];
  return (input, index) => {
    const start = input.offset;
    const open = input.records.length;
    let hasKey = false;
    try {
      skipKey(input);
      hasKey = true;
      skipValue(input);
    } catch (thrown) {
      const fault = input.within(thrown);
      // The path names the key, which has not been decoded yet.
      seek(input, start);
      input.records.length = open;
      throw input.within(fault, entryStep(hasKey ? key.read(input) : undefined, index));
    }
  };
}
