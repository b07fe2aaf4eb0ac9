import { type Explanation, explanationOf } from "@qio/iodevice/support";
import type { Variant } from "../types/variant/variant.ts";
import { DataStreamError } from "../wire/data-stream-error.ts";
import { type FullLimits, resolveLimits } from "../wire/options.ts";
import { describeValue } from "../wire/path.ts";
import { Status } from "../wire/status.ts";
import { asBytes as viewBytes } from "../wire/window.ts";
import { asBoolean, asBytes, asNumber, asString, asStringList, type Conversion } from "./convert.ts";
import { IniDocument } from "./document/document.ts";
import { normalizeKey } from "./qt/key.ts";
import { decodeUnits, readSource, type Storage, writeSource } from "./document/source-text.ts";
import {
  formatSettingsValue,
  parseSettingsValue,
  type SettingsInput,
  type SettingsValueOptions,
} from "./qt/value.ts";

/** The options of {@link parseSettings}. */
export interface SettingsOptions extends SettingsValueOptions {
  /**
   * The encoding of the bytes, such as `"latin1"` or `"windows-1251"`. A byte order mark overrides it.
   * Default: UTF-8, as in Qt 6, and where that is not valid Latin-1, as in Qt 4 and 5.
   */
  encoding?: string | undefined;
  /** Whether keys that differ in case are different keys. In Qt on Windows they are not. Default: `true`. */
  caseSensitive?: boolean | undefined;
}

/** A key as it stands in the file. The offsets count the bytes of {@link Settings.toBytes}. */
export interface SettingsEntry {
  key: string;
  /** The value with its quotes and escapes, as {@link parseSettingsValue} takes it. */
  text: string;
  /** Counted from 1. */
  line: number;
  /** Where the key starts. */
  start: number;
  /** Where the value starts. */
  valueStart: number;
  /** Where the value ends. */
  end: number;
}

/** One item of an array that is to be stored: its values by key. */
export type SettingsArrayItem = ReadonlyMap<string, SettingsInput> | Readonly<Record<string, SettingsInput>>;

/** Reads an INI file of QSettings. `parseSettings("")` starts a new one. */
export function parseSettings(source: Uint8Array | string, options: SettingsOptions = {}): Settings {
  if (typeof source !== "string") return new Settings(viewBytes(source, "parse settings from"), options);
  if (/\p{Surrogate}/u.test(source)) {
    throw new TypeError(
      "Cannot parse settings from text with a lone surrogate: write it as an escape, like \\xd800",
    );
  }
  return new Settings(new TextEncoder().encode(source), { ...options, encoding: "utf-8" });
}

/**
 * The keys and values of an INI file. An edit changes only the bytes of its key. A value is decoded when it is
 * asked for, so one that cannot be read throws a `DataStreamError` then, and harms no other.
 */
export class Settings {
  readonly #storage: Storage;
  readonly #document: IniDocument;
  readonly #options: SettingsValueOptions & { limits: FullLimits };

  /** @internal */
  constructor(
    bytes: Uint8Array,
    { encoding, caseSensitive = true, userTypes, limits = {} }: SettingsOptions,
  ) {
    const { units, ...storage } = readSource(bytes, encoding);
    this.#storage = storage;
    this.#document = new IniDocument({ units, ...storage }, caseSensitive);
    this.#options = { userTypes, limits: resolveLimits(limits) };
  }

  /** What was wrong with the file as it was parsed. Like Qt, qio reads all the rest. */
  get warnings(): readonly string[] {
    return this.#document.warnings;
  }

  /** Whether `key`, such as `"window/size"`, has a value. */
  has(key: string): boolean {
    return this.#document.find(this.#resolve(key)) !== undefined;
  }

  /** The value of `key`. As in Qt, a number or a boolean is a `QString`, since the file does not say its type. */
  get(key: string): Variant | undefined {
    const line = this.#document.find(this.#resolve(key));
    if (line === undefined) return undefined;
    const { encoding } = this.#storage;
    const units = line.value + line.spaces;
    const text = decodeUnits(this.#storage, units);
    if (text === undefined && encoding)
      throw failure("read", key, {
        reason: `it is not valid ${encoding}`,
        advice: "check the encoding",
        option: "encoding",
      });
    return inKey("read", key, () => parseSettingsValue(text ?? units, this.#options));
  }

  /** The value of `key` as text. */
  getString(key: string): string | undefined {
    return this.#getAs(key, asString, "a string");
  }

  /** The value of `key` as a number. An integer that would be rounded is an error. */
  getNumber(key: string): number | undefined {
    return this.#getAs(key, asNumber, "a number, or not one that JavaScript holds exactly");
  }

  /** The value of `key` as Qt's `toBool` gives it: true unless it is empty, `0` or `false`. */
  getBoolean(key: string): boolean | undefined {
    return this.#getAs(key, asBoolean, "a boolean");
  }

  /** The value of `key` as a list, also when it has one item or none. */
  getStringList(key: string): string[] | undefined {
    return this.#getAs(key, asStringList, "a list of strings");
  }

  /** The value of `key`, which must be a `QByteArray`. */
  getBytes(key: string): Uint8Array | undefined {
    return this.#getAs(key, asBytes, "a QByteArray");
  }

  /** Stores a value. A new key goes at the end of its section. */
  set(key: string, value: SettingsInput): void {
    this.#document.set(...this.#prepare(key, value));
  }

  /** Removes `key` and, as in Qt, every key below it. Gives whether there was any. */
  delete(key: string): boolean {
    const resolved = this.#resolveNamed(key, "delete");
    const doomed = [resolved, ...this.#document.keysIn(resolved)];
    return doomed.filter((each) => this.#document.delete(each)).length > 0;
  }

  /** Every key, or every key below `group` without that part. */
  allKeys(group = ""): string[] {
    const name = normalizeKey(group);
    return this.#document.keysIn(name).map((key) => key.slice(name ? name.length + 1 : 0));
  }

  /** The keys that are directly in `group`. */
  childKeys(group = ""): string[] {
    return this.allKeys(group).filter((key) => !key.includes("/"));
  }

  /** The groups that are directly in `group`. */
  childGroups(group = ""): string[] {
    const nested = this.allKeys(group).filter((key) => key.includes("/"));
    return [...new Set(nested.map((key) => key.slice(0, key.indexOf("/"))))];
  }

  /** The items that `QSettings::beginWriteArray` stored, each with its values by key. */
  getArray(name: string): Map<string, Variant>[] {
    const keys = this.allKeys(name);
    const size = this.getNumber(`${name}/size`) ?? 0;
    if (!Number.isInteger(size) || size < 0) throw failure("read", `${name}/size`, `${size} is not a count`);
    const { maxEmptyItems } = this.#options.limits;
    if (size - keys.length > maxEmptyItems) {
      const reason = `${size} leaves more items empty than limits.maxEmptyItems (${maxEmptyItems})`;
      throw failure("read", `${name}/size`, reason, Status.SizeLimitExceeded);
    }
    const items = Array.from({ length: size }, () => new Map<string, Variant>());
    for (const key of keys) {
      const [, number, field] = /^([1-9]\d*)\/(.+)/s.exec(key) ?? [];
      items[Number(number) - 1]?.set(field, this.get(`${name}/${key}`) as Variant);
    }
    return items;
  }

  /** Stores an array for `QSettings::beginReadArray`, and removes what is left of its old items. */
  setArray(name: string, items: readonly SettingsArrayItem[]): void {
    const group = this.#resolveNamed(name, "set");
    const changes = items.flatMap((item, index) => {
      const values = Symbol.iterator in item ? [...item] : Object.entries(item);
      return values.map(([key, value]) => this.#prepare(`${group}/${index + 1}/${key}`, value));
    });
    changes.push(this.#prepare(`${group}/size`, items.length));
    for (const change of changes) this.#document.set(...change);
    const kept = new Set(changes.map(([key]) => this.#document.find(key)));
    for (const key of this.#document.keysIn(group)) {
      const isItem = /^\d+\//.test(key.slice(group.length + 1));
      if (isItem && !kept.has(this.#document.find(key))) this.#document.delete(key);
    }
  }

  /** Each key with its text and its place, in the order of the file. This decodes no value. */
  entries(): SettingsEntry[] {
    const { mark, unit } = this.#storage;
    return Array.from(this.#document.locate(), ({ key, line, lineNumber, index }) => {
      const start = mark.length + (index + line.indent.length) * unit;
      const valueStart = start + (line.name.length + line.equals.length) * unit;
      const text = decodeUnits(this.#storage, line.value) ?? line.value;
      return { key, text, line: lineNumber, start, valueStart, end: valueStart + line.value.length * unit };
    });
  }

  /** The file, in the encoding and with the line endings that it came in. */
  toBytes(): Uint8Array {
    return writeSource(this.#storage, this.#document.units);
  }

  #getAs<Value>(key: string, convert: Conversion<Value>, expected: string): Value | undefined {
    const variant = this.get(key);
    if (variant === undefined) return undefined;
    const value = convert(variant);
    if (value !== undefined) return value;
    const found =
      variant.type === "QString" ? describeValue(variant.value) : `a value of type ${variant.type}`;
    const advice = variant.type === "QStringList" ? "; a comma outside quotes makes a list" : "";
    throw failure("read", key, `${found} is not ${expected}${advice}`);
  }

  /** Does all of a change that can fail. */
  #prepare(key: string, value: SettingsInput): [key: string, text: string] {
    const resolved = this.#resolveNamed(key, "set");
    if (!this.#document.canSet(resolved)) {
      const reason =
        "the file ends in a quote that is never closed; first set or delete the key that opens it";
      throw failure("set", key, reason, Status.WriteFailed);
    }
    return [resolved, inKey("set", key, () => formatSettingsValue(value, this.#options))];
  }

  /** A file can spell a key that is not normal, such as `a//b`. It is then found as it is listed. */
  #resolve(key: string): string {
    return this.#document.find(key) ? key : normalizeKey(key);
  }

  #resolveNamed(key: string, action: string): string {
    const resolved = this.#resolve(key);
    if (resolved !== "" || this.#document.find(resolved)) return resolved;
    throw new TypeError(`Cannot ${action} the setting "${key}": a key needs a name`);
  }
}

function failure(
  action: string,
  key: string,
  why: string | Explanation,
  status: Status = Status.ReadCorruptData,
) {
  return new DataStreamError(
    { action: `${action} the setting "${key}"`, ...(typeof why === "string" ? { reason: why } : why) },
    { status, path: key },
  );
}

/** Runs `task`, and puts the key into its errors. */
function inKey<Result>(action: string, key: string, task: () => Result): Result {
  try {
    return task();
  } catch (cause) {
    if (!(cause instanceof DataStreamError)) throw cause;
    const place = cause.path && `in ${cause.path} at offset ${cause.offset}: `;
    const message = {
      action: `${action} the setting "${key}"`,
      ...explanationOf(cause),
      reason: `${place}${cause.reason}`,
    };
    throw new DataStreamError(message, { status: cause.status, offset: cause.offset, path: key, cause });
  }
}
