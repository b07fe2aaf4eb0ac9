import type { Explanation } from "@qio/iodevice/support";
import type { Variant } from "../types/variant/variant.ts";
import type { Line } from "./document/line.ts";
import type { Sections } from "./document/sections.ts";
import type { SettingsInput } from "./qt/value.ts";

/** What a line says. A header has a `prefix`, an entry has a `key`, and any other line has neither. */
export interface Statement {
  /** What the section puts before its keys, such as `window/`. */
  readonly prefix?: string;
  /** The key, without the prefix of its section. */
  readonly key?: string;
  /** Whether later lines cannot override this entry, or the entries of this section. */
  readonly isLocked?: boolean;
  /** Whether the entry says that its key has no value. */
  readonly erases?: boolean;
  /** Whether the program replaces `$NAME` in the value. */
  readonly expands?: boolean;
  /** What is wrong with the line, in words that follow "Line 3". */
  readonly problem?: Explanation | undefined;
}

/**
 * All that differs between the INI files of QSettings and those of KDE. Text from and for the file is in code units,
 * as `SourceText` describes.
 */
export interface Dialect {
  /** Whether the keys that are in no group have to stand before the first header. */
  readonly hasBareRoot: boolean;
  /** Whether removing a key also removes the group of the same name. */
  readonly deletesBelow: boolean;
  linesOf(units: string): Iterable<Line>;
  statementOf(line: Line): Statement;

  /** The one form of a key that is not in the file under the given form. */
  normalize(key: string, sections: Sections, has: (key: string) => boolean): string;
  /** The keys that `spelling` may stand for if it was copied from a file. The first is the best for a new key. */
  meanings(spelling: string, hasGroup: (name: string) => boolean): string[];
  /** The prefix of the section for a new key, which need not exist yet. */
  prefixFor(key: string, sections: Sections): string;
  /** Why the program may not find `key` in the section of `prefix`. */
  obstacleTo(key: string, prefix: string, sections: Sections): Explanation | undefined;
  formatHeader(prefix: string): string;
  formatKey(key: string): string;

  parseValue(line: Line): Variant;
  /** `old` is the line whose value this one replaces. */
  formatValue(value: SettingsInput, old: Line | undefined): string;
  /** The line's value as a list, or as bytes, in a dialect where only the reader knows the type. */
  parseList?(line: Line): string[];
  parseBytes?(line: Line): Uint8Array;
}
