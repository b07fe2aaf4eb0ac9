import type { EngineEntry } from "../engine/engine-entry.ts";
import { engineError } from "../engine/engine-error.ts";
import { ifReachable } from "../engine/file-status.ts";
import { createEngine } from "../engine/handlers.ts";
import { type FileLocation, folderName, isClean, joinPath, rootName } from "./paths.ts";
import { hostNames } from "./platform-names.ts";

/** Linux gives up after this many links in one name. */
export const MAX_LINKS = 40;

/**
 * Tidies an absolute name. `link/..` is the folder above the link's target, not above the link, so a name
 * with `..` needs a look at the file system.
 */
export function absoluteName({ name, prefix }: FileLocation): string {
  const path = name.slice(prefix.length);
  if (isClean(path)) return prefix + path;
  let done = "";
  for (const part of path.split("/")) {
    if (part === "..") {
      const isLink = done !== "" && ifReachable(() => createEngine(prefix + done).lstat())?.type === "link";
      const real = isLink ? canonicalName({ name: prefix + done, prefix }) : "";
      done = parentOf(real ? real.slice(prefix.length) : done);
    } else if (part !== "" && part !== ".") {
      done += `/${part}`;
    }
  }
  if (done === "") return rootName(prefix);
  // A slash at the end says that only a folder will do.
  return prefix + done + (path.endsWith("/") ? "/" : "");
}

/** Resolves every link of an absolute name. Gives `""` if it leads nowhere. */
export function canonicalName(start: FileLocation): string {
  let { prefix } = start;
  const pending = start.name.slice(prefix.length).split("/").reverse();
  let done = "";
  let links = 0;
  for (let part = pending.pop(); part !== undefined; part = pending.pop()) {
    if (part === "..") done = parentOf(done);
    if (part === "" || part === "." || part === "..") continue;
    const engine = createEngine(`${prefix}${done}/${part}`);
    const type = ifReachable(() => engine.lstat())?.type;
    if (type === "link") {
      if (++links > MAX_LINKS) return "";
      const target = followLink({ name: `${prefix}${done}/${part}`, prefix }, engine);
      prefix = target.prefix;
      done = "";
      pending.push(...target.name.slice(prefix.length).split("/").reverse());
    } else if (type === undefined || (type !== "directory" && pending.length > 0)) {
      return "";
    } else {
      done += `/${part}`;
    }
  }
  return done === "" ? rootName(prefix) : prefix + done;
}

/** Whether the platform's rules apply to an engine's name. They do not for local files behind a mount's prefix. */
export function hasPlatformName({ isLocal, name, prefix }: EngineEntry): boolean {
  return isLocal && hostNames().locate(name).prefix === prefix;
}

/** Where the link at an absolute name points, one step on. On Windows, that may be on another drive or a share. */
export function followLink(link: FileLocation, engine: EngineEntry): FileLocation {
  const target = engine.readLink();
  if (hasPlatformName(engine)) return hostNames().anchor(target, () => folderName(link));
  const { prefix } = link;
  const isAbsolute = target.startsWith(`${prefix}/`) || (prefix !== "" && target === prefix);
  return { name: isAbsolute ? target : joinPath(folderName(link), target), prefix };
}

/** Where an absolute link target lies, or `undefined` for a relative one. It must be on the link's `volume`. */
export function locateTarget(
  target: string,
  link: FileLocation & { volume: unknown },
): FileLocation | undefined {
  const engine = /^(\/|[^/]*:)/.test(hostNames().standardize(target)) ? createEngine(target) : undefined;
  if (!engine || engine.isRelativePath) return undefined;
  if (engine.volume === link.volume) return engine;
  throw engineError("RenameError", ["link", `to "${target}"`], link.name, "EXDEV");
}

function parentOf(path: string): string {
  return path.slice(0, Math.max(0, path.lastIndexOf("/")));
}
