import {
  parseSettings,
  type Settings,
  type SettingsDialect,
  type SettingsEntry,
} from "@qio/datastream/settings";
import { oneLine } from "../../text.ts";
import { Contents, wholeChange } from "../files/contents.ts";
import type { Arranger } from "../tree/node.ts";

/** Arranges the keys of a settings file. Every other line stays as it is. */
export function keyArranger(
  bytes: Uint8Array,
  dialect: SettingsDialect,
  entries: readonly SettingsEntry[],
): Arranger {
  const parse = (source = bytes): Settings => parseSettings(source, { dialect });
  return {
    noun: "key",
    insert(_, key) {
      const settings = parse();
      if (settings.has(key)) throw new TypeError(`Cannot add ${oneLine(key)}: the file has that key already`);
      settings.set(key, "");
      const known = new Set(entries.map((entry) => entry.key));
      const index = settings.entries().findIndex((entry) => !known.has(entry.key));
      return { ...wholeChange(bytes.length, settings.toBytes()), index };
    },
    remove(index) {
      const { key, start, end } = entries[index];
      const settings = parse();
      settings.delete(key);
      if (settings.entries().length === entries.length - 1)
        return wholeChange(bytes.length, settings.toBytes());
      // Qt's way would take the group of the same name too, which is more than the row that was chosen.
      return { splices: [{ start, end, bytes: new Uint8Array() }] };
    },
    swap(index) {
      const [first, second] = [entries[index], entries[index + 1]];
      const move = (from: SettingsEntry, { start, end }: SettingsEntry) => ({
        start,
        end,
        bytes: bytes.subarray(from.start, from.end),
      });
      const change = { splices: [move(second, first), move(first, second)] };
      const moved = parse(Contents.of(bytes).apply(change).contents.read()).entries();
      if (moved[index]?.key === second.key && moved[index + 1]?.key === first.key) return change;
      throw new TypeError(
        `Cannot move ${oneLine(first.key)} past ${oneLine(second.key)}: they are in different sections`,
      );
    },
  };
}
