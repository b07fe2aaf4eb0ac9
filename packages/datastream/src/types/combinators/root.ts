import { type Codec, defineCodec } from "../../codec/codec.ts";
import { type Shape, shapeOf } from "../../codec/shape.ts";
import type { Cursor } from "../../wire/cursor.ts";
import { mergeUserTypes, noUserTypes, type UserTypeSource } from "../../wire/user-types.ts";
import type { Computed, Earlier } from "./earlier.ts";

/** The options of {@link root}. */
export interface RootOptions {
  /** The types that the variants inside may hold. Those that the caller of `decode` or `encode` gives go first. */
  userTypes?: UserTypeSource | undefined;
}

/** Stands among the open structs just before the root's. It is a record, since that is all that the list holds. */
const rootMarker: Record<string, unknown> = /* @__PURE__ */ Object.freeze({});

/**
 * Makes a struct the root of a whole file or message. The codecs inside it, however deep, can then see its fields
 * through {@link fromRoot}, and its variants know `userTypes`.
 *
 * @example
 * ```ts
 * import { fromRoot, QList, QString, qint32, root, struct, when } from "@qio/datastream/types";
 *
 * const isNew = fromRoot((file: { version: number }) => file.version >= 2);
 * const Room = struct({ id: qint32, name: when(isNew, QString) });
 * const Castle = root(struct({ version: qint32, rooms: QList(Room) }), { userTypes: { Room } });
 * ```
 */
export function root<Value, Input>(
  codec: Codec<Value, Input>,
  { userTypes = noUserTypes }: RootOptions = {},
): Codec<Value, Input> {
  return withTypes(codec, userTypes, rootMarker);
}

/**
 * A value that comes from the fields of the nearest {@link root}. `get` is given those first, and then, like any
 * function of earlier fields, those of its own struct and of each struct around it. Outside a root, it is an error.
 */
export function fromRoot<Value>(get: Exclude<Earlier<Value>, string>): Exclude<Earlier<Value>, string> {
  const fromStructs = (...structs: Record<string, unknown>[]): Value => {
    const index = structs.indexOf(rootMarker);
    if (index < 1) throw new Error("it depends on a field of the root, so it works only inside root()");
    return get(structs[index - 1], ...structs);
  };
  // The usual function only takes the root's fields. It is asked for every record of a file, so it gets no other.
  const computed: Computed = {
    get({ records }) {
      for (let index = records.length - 2; index >= 0; index--) {
        if (records[index] === rootMarker) return get(records[index + 1]);
      }
      return fromStructs();
    },
  };
  return get.length === 1 ? Object.assign(fromStructs, { computed }) : fromStructs;
}

/** Makes `types` known to the variants in `codec`, after those of the caller, and puts `marker` in front of it. */
export function withTypes<Value, Input>(
  codec: Codec<Value, Input>,
  types: UserTypeSource,
  marker: Record<string, unknown> | undefined,
): Codec<Value, Input> {
  const enter = (cursor: Cursor): UserTypeSource => {
    const given = cursor.userTypes;
    cursor.userTypes = mergeUserTypes(types, given);
    if (marker) cursor.records.push(marker);
    return given;
  };
  const leave = (cursor: Cursor, given: UserTypeSource): void => {
    cursor.userTypes = given;
    if (marker) cursor.records.pop();
  };
  return defineCodec<Value, Input>({
    name: codec.name,
    shape: { ...shapeOf(codec), userTypes: types } as Shape,
    form: { kind: "wrapper", inner: () => codec, around: (inner) => withTypes(inner, types, marker) },
    read(input) {
      const given = enter(input);
      try {
        return codec.read(input);
      } finally {
        leave(input, given);
      }
    },
    write(output, value) {
      const given = enter(output);
      try {
        codec.write(output, value);
      } finally {
        leave(output, given);
      }
    },
  });
}
