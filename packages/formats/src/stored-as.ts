import type { Codec } from "@qio/datastream";

/**
 * A codec with the values, the name and the JSON form of `model`, but with bytes of its own. It is the reverse of
 * `transform`, and serves formats whose bytes hold something that must be worked out anew after an edit.
 */
export function storedAs<Value, Input>(
  model: Codec<Value, Input>,
  bytes: Pick<Codec<NoInfer<Value>, NoInfer<Input>>, "read" | "write">,
): Codec<Value, Input> {
  return { ...model, ...bytes };
}
