import { type Codec, defineCodec } from "../../codec/codec.ts";
import { shapeOf } from "../../codec/shape.ts";

/**
 * A type that holds itself. `build` gets the codec that it is defining. TypeScript cannot infer such a type,
 * so name it: `recursive<Tree>((self) => struct({ children: QList(self) }))`. `limits.maxDepth` bounds the nesting.
 */
export function recursive<Value, Input = Value>(
  build: (self: Codec<Value, Input>) => Codec<NoInfer<Value>, NoInfer<Input>>,
  name = "recursive",
): Codec<Value, Input> {
  const codec: Codec<Value, Input> = build(lazy(() => codec, name));
  return codec;
}

/**
 * Stands for a codec that does not exist yet, for types that hold one another. Each use counts as one level of
 * `limits.maxDepth`. `name` is what messages call it.
 *
 * @example
 * ```ts
 * import { type Codec, lazy, QList, struct } from "@qio/datastream/types";
 *
 * type Folder = { entries: { folders: Folder[] }[] };
 * const Entry = struct({ folders: QList(lazy(() => Folder)) });
 * const Folder: Codec<Folder> = struct({ entries: QList(Entry) });
 * ```
 */
export function lazy<Value, Input>(
  target: () => Codec<Value, Input>,
  name = "recursive",
): Codec<Value, Input> {
  return defineCodec<Value, Input>({
    name,
    shape: { kind: "lazy", get: () => shapeOf(target()) },
    form: { kind: "wrapper", inner: target, around: (inner) => lazy(() => inner, name) },
    read(input) {
      input.enter();
      const value = target().read(input);
      input.depth--;
      return value;
    },
    write(output, value) {
      output.enter();
      target().write(output, value);
      output.depth--;
    },
  });
}
