import { Dir, type PermissionOptions } from "@qio/file";
import { FileEngine } from "@qio/fileengine";
import { hostNames, PlatformNames } from "@qio/fileengine/support";
import { IOError } from "@qio/iodevice";
import { quietly } from "@qio/iodevice/support";
import { atExit } from "./exit-hook.ts";
import { checkTemplate, createUnique, defaultTemplate, privateBy } from "./unique-name.ts";

/** A name for an entry often comes from outside, so a backslash counts as a separator on every platform. */
const windowsNames = /* @__PURE__ */ new PlatformNames("win32");

/** Settings of a {@link TemporaryDir}. Its mode is `0o700` unless they give another. */
export interface TemporaryDirOptions extends PermissionOptions {
  /** Whether it is removed at disposal, or else when the process exits. Default: true. */
  autoRemove?: boolean | undefined;
}

/**
 * A new folder, private to the user (mode 0700), that is removed with its contents, like Qt's QTemporaryDir.
 *
 * @example
 * ```ts
 * import { writeFileSync } from "node:fs";
 * import { TemporaryDir } from "@qio/tempfile";
 *
 * using dir = new TemporaryDir();
 * writeFileSync(dir.filePath("output.txt"), "scratch");
 * ```
 * @throws The constructor throws an `IOError` if the folder cannot be made.
 */
export class TemporaryDir {
  readonly #engine: FileEngine;
  #autoRemove = false;
  #isRemoved = false;
  #cancelRemoval: (() => void) | undefined;

  /**
   * Makes the folder. The template's last `XXXXXX` becomes random characters, and is appended if there is none.
   * With no template, the folder is in the system's temporary folder.
   */
  constructor(template?: string, { autoRemove = true, ...options }: TemporaryDirOptions = {}) {
    const full = checkTemplate(template) ?? defaultTemplate();
    this.#engine = createUnique(full, (engine) => engine.mkdir(privateBy(0o700, options)));
    this.autoRemove = autoRemove;
  }

  /** The folder's absolute name. */
  get path(): string {
    return this.#engine.name;
  }

  /** Whether the folder is removed at disposal, or else when the process exits. */
  get autoRemove(): boolean {
    return this.#autoRemove;
  }

  set autoRemove(enabled: boolean) {
    const engine = this.#engine;
    this.#autoRemove = enabled;
    this.#cancelRemoval?.();
    this.#cancelRemoval = enabled && !this.#isRemoved ? atExit(() => removeTree(engine)) : undefined;
  }

  /**
   * The absolute name of an entry in the folder, which need not exist. `name` may not lead outside.
   *
   * @throws IOError with the code `EINVAL` if `name` is absolute, has a drive, or has a `..` part.
   */
  filePath(name: string): string {
    const parts = windowsNames.standardize(name).split("/");
    if (hostNames().locate(name).prefix !== "" || (parts[0] === "" && name !== "") || parts.includes("..")) {
      const message = {
        action: `name "${name}" in "${this.path}"`,
        reason: 'it must be relative, with no ".."',
      };
      throw new IOError(message, { kind: "UnspecifiedError", code: "EINVAL", path: this.path });
    }
    return hostNames().join(this.path, hostNames().standardize(name));
  }

  /**
   * Removes the folder with its contents, following no link. Calling it again does nothing.
   *
   * @throws IOError if anything is left.
   */
  remove(): void {
    if (this.#isRemoved) return;
    removeTree(this.#engine);
    this.#isRemoved = true;
    this.#cancelRemoval?.();
  }

  /** Removes the folder if `autoRemove` is on, for `using`. It never throws: what is left is tried again at exit. */
  [Symbol.dispose](): void {
    if (this.#autoRemove) quietly(() => this.remove());
  }
}

function removeTree({ name, volume }: FileEngine): void {
  // After a mount or an unmount, the name leads to files that were never ours.
  if (FileEngine.create(name).volume !== volume) {
    const message = { action: `remove "${name}"`, reason: "the name now belongs to another file system" };
    throw new IOError(message, { kind: "RemoveError", code: "EXDEV", path: name });
  }
  new Dir(name).removeRecursively();
}
