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
  const codec: Codec<Value, Input> = build(reference(name, () => codec));
  return codec;
}

/** Stands for a codec that does not exist yet, and counts one level of nesting each time it is used. */
export function reference<Value, Input>(
  name: string,
  target: () => Codec<Value, Input>,
): Codec<Value, Input> {
  return defineCodec<Value, Input>({
    name,
    shape: { kind: "lazy", get: () => shapeOf(target()) },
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
