import { cleanPath, type FileLocation, locate } from "./paths.ts";
import { hostNames, PlatformNames, type WorkingDirectory } from "./platform-names.ts";

/** Names under a prefix such as `mem:` are compared exactly on every platform. */
const exactNames = new PlatformNames("linux");

/** The place of a mount, which knows the names that lie under it. */
export class MountPoint {
  /** The tidy prefix, with no slash at its end: `"mem:"`, `"/mnt/x"`, `"C:/mnt"`, or `""` for the root. */
  readonly prefix: string;
  /** On Windows, `/mnt/x` is also `C:/mnt/x`, which is what `path.resolve` makes of it. */
  readonly #spellings: readonly string[];
  readonly #names: PlatformNames;

  /** @throws TypeError unless `prefix` ends in a colon or is absolute. */
  constructor(prefix: string, workingDirectory: WorkingDirectory) {
    const name = typeof prefix === "string" ? hostNames().standardize(prefix) : "";
    if (!/^(\/|[^/:]*:(\/|$))/.test(name)) {
      throw new TypeError(`Cannot mount at "${prefix}": use a prefix such as "mem:", or an absolute path`);
    }
    this.prefix = resolveName(name.replace(/:$/, ":/"), () => "/").replace(/\/$/, "");
    this.#spellings = [
      ...new Set([this.prefix, resolveName(`${this.prefix}/`, workingDirectory).replace(/\/$/, "")]),
    ];
    this.#names = isLocalName(name) ? hostNames() : exactNames;
  }

  /** Whether a relative or untidy name can lead here, which it cannot for a bare prefix such as `mem:`. */
  get takesResolvedNames(): boolean {
    return this.#names !== exactNames || !this.prefix.endsWith(":");
  }

  /** Gives a name that lies under the mount, spelled with the mount's own prefix, or else `undefined`. */
  claim(given: string): FileLocation | undefined {
    const name = hostNames().standardize(given);
    const rest = this.#rest(name);
    return rest === undefined ? undefined : { name: this.prefix + rest, prefix: this.prefix };
  }

  #rest(name: string): string | undefined {
    const { prefix } = this;
    const names = this.#names;
    // The root stands for the root of every drive and share.
    if (prefix === "")
      return names.isRelative(name) ? undefined : name.slice(names.locate(name).prefix.length) || "/";
    if (prefix.endsWith(":")) {
      return names.isSame(name.slice(0, prefix.length), prefix) ? name.slice(prefix.length) : undefined;
    }
    for (const spelling of this.#spellings) {
      const rest = names.below(spelling, name);
      if (rest !== undefined) return rest;
    }
    return undefined;
  }
}

/** Makes any name absolute and tidy, by its text alone. */
export function resolveName(given: string, workingDirectory: WorkingDirectory): string {
  const names = hostNames();
  const { name, prefix } = isLocalName(given)
    ? names.anchor(given, workingDirectory)
    : locate(names.standardize(given));
  return prefix + cleanPath(name.slice(prefix.length));
}

function isLocalName(given: string): boolean {
  const { name, prefix } = hostNames().locate(given);
  return prefix !== "" || locate(name).prefix === "";
}
