import type { Variant } from "../types/variant/variant.ts";
import { type FullLimits, resolveLimits } from "../wire/options.ts";
import { describeValue } from "../wire/path.ts";
import { Status } from "../wire/status.ts";
import { asBytes as viewBytes } from "../wire/window.ts";
import { asBoolean, asBytes, asNumber, asString, asStringList, type Conversion } from "./convert.ts";
import type { Dialect } from "./dialect.ts";
import { IniDocument, type SettingsProblem } from "./document/document.ts";
import { normalizeKey } from "./document/key-tree.ts";
import type { Line } from "./document/line.ts";
import { decodeUnits, readSource, type Storage, writeSource } from "./document/source-text.ts";
import { failure, inKey } from "./failure.ts";
import { kdeDialect } from "./kde/dialect.ts";
import { qtDialect } from "./qt/dialect.ts";
import type { SettingsInput, SettingsValueOptions } from "./qt/value.ts";

/** Whose rules an INI file follows: those of `QSettings`, or those of KDE's `KConfig`. */
export type SettingsDialect = "qt" | "kde";

/** The options of {@link parseSettings}. */
export interface SettingsOptions extends SettingsValueOptions {
  /**
   * The encoding of the bytes, such as `"latin1"` or `"windows-1251"`. A byte order mark overrides it.
   * Default: UTF-8, as in Qt 6, and where that is not valid Latin-1, as in Qt 4 and 5.
   */
  encoding?: string | undefined;
  /** Whether keys that differ in case are different keys. In Qt on Windows they are not. Default: `true`. */
  caseSensitive?: boolean | undefined;
  /** Whose rules the file follows. Default: `"qt"`. */
  dialect?: SettingsDialect | undefined;
}

/** A key as it stands in the file. The offsets count the bytes of {@link Settings.toBytes}. */
export interface SettingsEntry {
  /** The whole key, such as `window/size`. */
  key: string;
  /** The value with its quotes and escapes. In Qt's dialect, that is as {@link parseSettingsValue} takes it. */
  text: string;
  /** Counted from 1. */
  line: number;
  /** Where the key starts. */
  start: number;
  /** Where the value starts. */
  valueStart: number;
  /** Where the value ends. */
  end: number;
  /** Set if the key has KDE's marker `[$e]`, so that the program replaces `$HOME` and the like in the value. */
  expands?: true;
}

/** One item of an array that is to be stored: its values by key. */
export type SettingsArrayItem = ReadonlyMap<string, SettingsInput> | Readonly<Record<string, SettingsInput>>;

/**
 * Reads an INI file of QSettings or of KDE. `parseSettings("")` starts a new one.
 *
 * @throws A `DataStreamError` if the bytes are UTF-32, or UTF-16 that is cut off.
 * @example
 * ```ts
 * import { parseSettings } from "@qio/datastream/settings";
 *
 * const settings = parseSettings("[Panel][1]\nplugin=clock\n", { dialect: "kde" });
 * settings.set("Panel/1/plugin", "menu");
 * console.log(new TextDecoder().decode(settings.toBytes()));
 * ```
 */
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
  /** Whose rules the file is read and edited by. */
  readonly dialect: SettingsDialect;
  readonly #storage: Storage;
  readonly #rules: Dialect;
  readonly #document: IniDocument;
  readonly #limits: FullLimits;
  readonly #warnings: string[] = [];

  /** @internal */
  constructor(
    bytes: Uint8Array,
    { encoding, caseSensitive = true, dialect = "qt", userTypes, limits = {} }: SettingsOptions,
  ) {
    if (dialect !== "qt" && dialect !== "kde")
      throw new TypeError(
        `Cannot parse settings in the dialect ${describeValue(dialect)}: it must be "qt" or "kde"`,
      );
    const { units, ...storage } = readSource(bytes, encoding);
    this.dialect = dialect;
    this.#storage = storage;
    this.#limits = resolveLimits(limits);
    this.#rules =
      dialect === "kde" ? kdeDialect(storage) : qtDialect(storage, { userTypes, limits: this.#limits });
    this.#document = new IniDocument(units, this.#rules, (name) =>
      caseSensitive ? name : name.toLowerCase(),
    );
  }

  /**
   * What was wrong with the file as it was parsed, and then each key that was set where the program may not find it.
   * Like Qt, qio reads all the rest of a malformed file.
   */
  get problems(): readonly SettingsProblem[] {
    return this.#document.problems;
  }

  /** Each of the {@link problems} as a sentence. */
  get warnings(): readonly string[] {
    for (const { line, key, reason, advice } of this.problems.slice(this.#warnings.length))
      this.#warnings.push(
        `${line ? `Line ${line}` : `The key "${key}"`} ${reason}${advice ? `; ${advice}` : ""}`,
      );
    return this.#warnings;
  }

  /**
   * The key or group that a person means who copies its name from the file: `General/opacity` is `opacity`, and
   * `Session\Port%201` is `Session/Port 1`. A key or group that is there under the given name always means itself.
   */
  keyFor(spelling: string): string {
    const hasGroup = (name: string): boolean => this.#document.hasGroup(name && `${name}/`);
    const meanings = this.#rules.meanings(spelling, hasGroup).map((key) => this.#resolve(key));
    const isThere = (key: string): boolean => this.has(key) || this.#document.hasGroup(this.#prefixOf(key));
    return [this.#resolve(spelling), ...meanings].find(isThere) ?? meanings[0];
  }

  /** Whether `key`, such as `"window/size"`, has a value. */
  has(key: string): boolean {
    return this.#document.find(this.#resolve(key)) !== undefined;
  }

  /** The value of `key`. As in Qt, a number or a boolean is a `QString`, since the file does not say its type. */
  get(key: string): Variant | undefined {
    return this.#read(key, this.#rules.parseValue);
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
    if (this.#rules.parseList) return this.#read(key, this.#rules.parseList);
    return this.#getAs(key, asStringList, "a list of strings");
  }

  /** The value of `key`, which must be a `QByteArray`. In KDE's dialect, any value has bytes. */
  getBytes(key: string): Uint8Array | undefined {
    if (this.#rules.parseBytes) return this.#read(key, this.#rules.parseBytes);
    return this.#getAs(key, asBytes, "a QByteArray");
  }

  /** Stores a value. A new key goes at the end of its section. */
  set(key: string, value: SettingsInput): void {
    this.#document.set(...this.#prepare(key, value));
  }

  /**
   * Removes `key` and, as in Qt, every key below it. In KDE's dialect a key and a group of the same name have nothing
   * to do with each other, so only the key goes. Gives whether there was any.
   */
  delete(key: string): boolean {
    const resolved = this.#resolveNamed(key, "delete");
    const wasKey = this.#document.delete(resolved);
    if (wasKey && !this.#rules.deletesBelow) return true;
    return this.#document.deleteGroup(wasKey ? `${resolved}/` : this.#prefixOf(key)) || wasKey;
  }

  /** Every key, or every key below `group` without that part. */
  allKeys(group = ""): string[] {
    const prefix = this.#prefixOf(group);
    return this.#document.keysIn(prefix).map((key) => key.slice(prefix.length));
  }

  /** The keys that are directly in `group`. */
  childKeys(group = ""): string[] {
    return this.#document.childKeys(this.#prefixOf(group));
  }

  /** The groups that are directly in `group`. */
  childGroups(group = ""): string[] {
    return this.#document.childGroups(this.#prefixOf(group));
  }

  /** The items that `QSettings::beginWriteArray` stored, each with its values by key. */
  getArray(name: string): Map<string, Variant>[] {
    const keys = this.allKeys(name);
    const size = this.getNumber(`${name}/size`) ?? 0;
    if (!Number.isInteger(size) || size < 0) throw failure("read", `${name}/size`, `${size} is not a count`);
    const { maxEmptyItems } = this.#limits;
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
    for (const key of this.#document.keysIn(`${group}/`)) {
      const isItem = /^\d+\//.test(key.slice(group.length + 1));
      if (isItem && !kept.has(this.#document.find(key))) this.#document.delete(key);
    }
  }

  /** Each key with its text and its place, in the order of the file. This decodes no value. */
  entries(): SettingsEntry[] {
    const { mark, unit } = this.#storage;
    return Array.from(this.#document.locate(), ({ key, line, statement, lineNumber, index }) => {
      const start = mark.length + (index + line.indent.length) * unit;
      const valueStart = start + (line.name.length + line.equals.length) * unit;
      const text = decodeUnits(this.#storage, line.value) ?? line.value;
      const end = valueStart + line.value.length * unit;
      return {
        key,
        text,
        line: lineNumber,
        start,
        valueStart,
        end,
        ...(statement.expands && { expands: true }),
      };
    });
  }

  /** The file, in the encoding and with the line endings that it came in. */
  toBytes(): Uint8Array {
    return writeSource(this.#storage, this.#document.lines.units);
  }

  #read<Value>(key: string, parse: (line: Line) => Value): Value | undefined {
    const line = this.#document.find(this.#resolve(key));
    return line && inKey("read", key, () => parse(line));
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
    return inKey("set", key, () => {
      const old = this.#document.find(resolved);
      // KDE's dialect cannot spell every key, and that has to come to light before any line is added.
      if (old === undefined) this.#rules.formatKey(resolved);
      return [resolved, this.#rules.formatValue(value, old)];
    });
  }

  /** A file can spell a key that is not normal, such as `a//b`. It is then found as it is listed. */
  #resolve(key: string): string {
    const has = (each: string): boolean => this.#document.find(each) !== undefined;
    return has(key) ? key : this.#rules.normalize(key, this.#document.sections, has);
  }

  /** What the keys of `group` start with. */
  #prefixOf(group: string): string {
    if (normalizeKey(group) === "") return "";
    const { sections } = this.#document;
    const { section, rest } = sections.longest(`${group}/`, { plainSlashes: true });
    return section && rest === "" ? section.prefix : `${normalizeKey(group)}/`;
  }

  #resolveNamed(key: string, action: string): string {
    const resolved = this.#resolve(key);
    if (resolved !== "" || this.#document.find(resolved)) return resolved;
    throw new TypeError(`Cannot ${action} the setting "${key}": a key needs a name`);
  }
}
