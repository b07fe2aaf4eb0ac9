import { type Codec, defineCodec } from "../../codec/codec.ts";
import { SLOW_TEXT_COST } from "../../codec/memory-cost.ts";
import type { Writer } from "../../wire/writer.ts";
import { formatKey, parseKey } from "./key-names.ts";

const MAX_KEYS = 4;
const UNKNOWN_KEY = 0x01ffffff;

/** Up to four key presses in Qt's portable text, such as `"Ctrl+K, Ctrl+C"`; `""` for none. */
export type QKeySequence = string;

/** A keyboard shortcut. Before version 5, only its first key is written. */
export const QKeySequence: Codec<QKeySequence> = defineCodec({
  name: "QKeySequence",
  shape: { kind: "string" },
  read(input) {
    const start = input.offset;
    const count = input.readUint32();
    if (count > MAX_KEYS) input.fail(`a key sequence has up to 4 keys, not ${count}`, undefined, start);
    const keys = Array.from({ length: count }, () => input.readUint32());
    input.spendMemory(count * SLOW_TEXT_COST);
    while (keys.at(-1) === 0) keys.pop();
    return keys.map(formatKey).join(", ");
  },
  write(output, text) {
    const presses = typeof text === "string" ? text.split(", ") : [];
    if (presses.length === 0 || presses.length > MAX_KEYS) {
      output.reject(text, 'up to 4 keys as text, such as "Ctrl+K, Ctrl+C"');
    }
    const keys = presses.map((press) => (text === "" ? 0 : keyCode(output, press)));
    // Qt writes one key or all four.
    const count = keys.length > 1 && output.version >= 5 ? MAX_KEYS : 1;
    output.writeUint32(count);
    for (let index = 0; index < count; index++) output.writeUint32(keys[index] ?? 0);
  },
});

/** One key with its modifiers in Qt's portable text, such as `"Ctrl+K"`. */
export type QKeyCombination = string;

/** One key press, as an integer that holds the key and its modifiers. */
export const QKeyCombination: Codec<QKeyCombination> = defineCodec<QKeyCombination>({
  name: "QKeyCombination",
  shape: { kind: "string", zero: () => formatKey(UNKNOWN_KEY) },
  read(input) {
    const key = input.readUint32();
    input.spendMemory(SLOW_TEXT_COST);
    return formatKey(key);
  },
  write: (output, text) => output.writeUint32(keyCode(output, text)),
});

function keyCode(output: Writer, press: string): number {
  const code = typeof press === "string" ? parseKey(press) : undefined;
  return (
    code ?? output.reject(press, 'keys such as "Ctrl+S", "Shift+F3" or, by their Qt::Key, "Alt+0x10000cf"')
  );
}
