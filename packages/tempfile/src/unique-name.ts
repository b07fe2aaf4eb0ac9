import { Dir, type PermissionOptions } from "@qio/file";
import { FileEngine, FileName } from "@qio/fileengine";
import { hostNames } from "@qio/fileengine/support";
import { IOError } from "@qio/iodevice";
import { randomCharacters } from "@qio/iodevice/support";

/** Six random characters collide once in 57 billion tries, so this many collisions are no accident. */
const MAX_ATTEMPTS = 100;
/** The last run of six or more X in the last part of a name. */
const PLACEHOLDER = /^(.*)(?<!X)(X{6,})([^/]*)$/s;

/** The template that stands in for none. */
export function defaultTemplate(): string {
  return hostNames().join(Dir.tempPath, "qio-XXXXXXXXXXXX");
}

/**
 * Calls `create` with closed engines for random, absolute names that fit `template`, until one is not taken.
 * `create` must give `EEXIST` for a taken name, in one atomic step.
 */
export function createUnique(template: string, create: (engine: FileEngine) => void): FileEngine {
  const [start, length, end] = splitTemplate(template);
  for (let attempt = 1; ; attempt++) {
    const name = FileEngine.create(start + randomCharacters(length) + end).fileName(FileName.Absolute);
    const engine = FileEngine.create(name);
    if (!engine.isLocal && template.startsWith(defaultTemplate())) {
      // A file system in memory starts with no temporary folder.
      FileEngine.create(engine.fileName(FileName.Path)).mkdir({ parents: true });
    }
    try {
      create(engine);
      return engine;
    } catch (cause) {
      if (!(cause instanceof IOError && cause.code === "EEXIST")) throw cause;
      if (attempt < MAX_ATTEMPTS) continue;
      const message = {
        action: `make a unique name from "${template}"`,
        reason: `${MAX_ATTEMPTS} in a row were taken`,
      };
      throw new IOError(message, { kind: "OpenError", path: template, cause });
    }
  }
}

/** The mode or permissions that `options` ask for, or else the private `fallback`. */
export function privateBy(fallback: number, { mode, permissions }: PermissionOptions): PermissionOptions {
  return permissions === undefined ? { mode: mode ?? fallback } : { mode, permissions };
}

/** Checks that a template is a string. An empty one counts as no template, and gives `undefined`. */
export function checkTemplate(template: string | undefined): string | undefined {
  if (template === undefined || typeof template === "string") return template || undefined;
  throw new TypeError(
    `Cannot use ${String(template)} as a template: it must be a string like "out-XXXXXX.txt"`,
  );
}

function splitTemplate(template: string): [start: string, length: number, end: string] {
  const match = PLACEHOLDER.exec(hostNames().standardize(template));
  return match ? [match[1], match[2].length, match[3]] : [`${template}.`, 6, ""];
}
