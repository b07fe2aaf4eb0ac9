import { cleanPath, type FileLocation, joinPath, rootName } from "./paths.ts";

/** Gives the working directory: that of the process, or on Windows that of one drive, such as `"D:"`. */
export type WorkingDirectory = (drive?: string) => string;

const DRIVE_OR_SHARE = /^([a-z]:|\/\/[^/]+\/+[^/]+)/i;

/**
 * How one platform spells and compares the names of its local files. It never looks at a file, so the rules of
 * any platform can be used on any other. Every name that it gives has forward slashes.
 */
export class PlatformNames {
  readonly #isWindows: boolean;
  readonly #isMac: boolean;

  /** Takes a value of Node's `process.platform`. Any but `"win32"` and `"darwin"` has the rules of Linux. */
  constructor(platform: string | undefined) {
    this.#isWindows = platform === "win32";
    this.#isMac = platform === "darwin";
  }

  /** Whether the platform's usual file system tells names apart by their case. */
  get caseSensitive(): boolean {
    return !this.#isWindows && !this.#isMac;
  }

  /** On Windows, turns backslashes into slashes and drops a `\\?\` before a drive or a share, which Node adds itself. */
  standardize(name: string): string {
    if (!this.#isWindows) return name;
    return name
      .replaceAll("\\", "/")
      .replace(/^\/\/[?.]\/(?=[a-z]:\/)/i, "")
      .replace(/^\/\/[?.]\/UNC\//i, "//");
  }

  /** Finds the drive or share of a name on Windows. Elsewhere the prefix is empty, and a colon is like any letter. */
  locate(given: string): FileLocation {
    const name = this.standardize(given);
    return { name, prefix: (this.#isWindows && DRIVE_OR_SHARE.exec(name)?.[0]) || "" };
  }

  /** Whether a name starts from a working directory, as `a/b` does, and on Windows `C:a` too. */
  isRelative(name: string): boolean {
    return this.#isWindows ? !/^([a-z]:)?[/\\]/i.test(name) : !name.startsWith("/");
  }

  /** The name of an entry in a folder. On Windows, `C:` is that drive's working directory and not its root. */
  join(folder: string, name: string): string {
    return folder === "" || (this.#isWindows && /^[a-z]:$|\\$/i.test(folder))
      ? folder + name
      : joinPath(folder, name);
  }

  /**
   * Spells out a name from its root, with its drive on Windows. There it also drops `.` and `..`, as Windows does
   * before it looks at any file. Elsewhere they stay, since what `..` means depends on links.
   */
  anchor(given: string, workingDirectory: WorkingDirectory): FileLocation {
    if (!this.#isWindows) {
      return { name: given.startsWith("/") ? given : joinPath(workingDirectory(), given), prefix: "" };
    }
    const { name, prefix } = this.locate(given);
    const rest = name.slice(prefix.length);
    const isRelative = this.isRelative(name);
    const start =
      prefix && !isRelative ? { name, prefix } : this.locate(workingDirectory(prefix || undefined));
    const path = cleanPath(isRelative ? `${start.name.slice(start.prefix.length)}/${rest}` : rest);
    const root = start.prefix.replace(/(?<=[^/])\/+/, "/");
    const whole = path === "/" ? rootName(root) : root + path + (rest.endsWith("/") ? "/" : "");
    return { name: whole, prefix: root };
  }

  /** Whether two names are spellings of one. macOS also ignores the Unicode form, even where it minds the case. */
  isSame(one: string, other: string, caseSensitive: boolean = this.caseSensitive): boolean {
    return this.comparable(one, caseSensitive) === this.comparable(other, caseSensitive);
  }

  /** A form of a name that is equal for all the spellings that `isSame` accepts. */
  comparable(given: string, caseSensitive: boolean = this.caseSensitive): string {
    const name = this.#isMac ? given.normalize("NFD") : this.standardize(given);
    if (caseSensitive) return name;
    // macOS folds the case fully, so that "ß" is "ss". Windows maps each UTF-16 code unit to one other.
    if (this.#isMac) return name.toLowerCase().toUpperCase().normalize("NFD");
    return name.replace(/[a-z]+|[^\0-\x7f]/g, (text) => {
      const upper = text.toUpperCase();
      return upper.length === text.length ? upper : text;
    });
  }

  /** What follows `folder` in `name`, such as `"/b"` or `""`, or `undefined` if it lies elsewhere. Both have slashes. */
  below(folder: string, name: string): string | undefined {
    const start = this.caseSensitive ? folder : name.split("/", folder.split("/").length).join("/");
    const endsAtPart = name.length === start.length || name[start.length] === "/";
    return endsAtPart && name.startsWith(start) && this.isSame(start, folder)
      ? name.slice(start.length)
      : undefined;
  }
}

let host: { readonly platform: string | undefined; readonly names: PlatformNames } | undefined;

/** The rules of the platform that the program runs on. A browser has those of Linux. */
export function hostNames(): PlatformNames {
  const platform = (globalThis as { process?: { platform?: string } }).process?.platform;
  if (!host || host.platform !== platform) host = { platform, names: new PlatformNames(platform) };
  return host.names;
}
