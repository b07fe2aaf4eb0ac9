/** A name, and the start of it that stands for a file system's root. Pass it on to `FileEngine`. */
export interface FileLocation {
  /** The whole name, such as `"mem:/a/b"`. */
  readonly name: string;
  /** Its prefix, such as `"mem:"` or `"/mnt/x"`, with no slash at the end. */
  readonly prefix: string;
}

/** Takes a start such as `mem:` or `C:` as the prefix. */
export function locate(name: string): FileLocation {
  return { name, prefix: /^[^/:]*:/.exec(name)?.[0] ?? "" };
}

/** Makes a path absolute and drops `.`, `..` and doubled slashes. `..` stops at the root. */
export function cleanPath(path: string): string {
  if (isClean(path)) return path;
  const parts: string[] = [];
  for (const part of path.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== "" && part !== ".") parts.push(part);
  }
  return `/${parts.join("/")}`;
}

/** Whether `cleanPath` would leave a path as it is. */
export function isClean(path: string): boolean {
  return path.startsWith("/") && !/\/\.{0,2}(\/|$)/.test(path);
}

/** The name of an entry in a folder. */
export function joinPath(folder: string, name: string): string {
  return folder.endsWith("/") ? folder + name : `${folder}/${name}`;
}

/** The last part of a name. */
export function baseName({ name, prefix }: FileLocation): string {
  return name.slice(Math.max(name.lastIndexOf("/") + 1, prefix.endsWith(":") ? prefix.length : 0));
}

/** All but the last part of a name. The root is its own folder. */
export function folderName({ name, prefix }: FileLocation): string {
  const slash = name.lastIndexOf("/");
  if (slash > prefix.length) return name.slice(0, slash);
  return slash < 0 && prefix === "" ? "." : rootName(prefix);
}

/** The name of a file system's root: `"/"`, `"mem:/"` or `"/mnt/x"`. */
export function rootName(prefix: string): string {
  return prefix === "" || prefix.endsWith(":") ? `${prefix}/` : prefix;
}
