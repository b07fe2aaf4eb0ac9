import { ftruncateSync, type Stats } from "node:fs";
import { OpenMode } from "@qio/iodevice";
import { AsyncLocalEngine } from "./async-local-engine.ts";

/** The local engine on Deno. Each override makes up for one way in which Deno's `node:fs` differs from Node's. */
export class DenoEngine extends AsyncLocalEngine {
  /** Deno's `unlink` would remove an empty folder. */
  override remove(): void {
    if (this.lstat()?.type === "directory") throw this.fail("RemoveError", "remove", "EISDIR");
    super.remove();
  }

  /** Deno refuses `O_APPEND` together with `O_TRUNC`, so `take` empties the file instead. */
  protected override flagsFor(mode: OpenMode): number {
    return super.flagsFor(mode & OpenMode.Append ? mode & ~OpenMode.Truncate : mode);
  }

  protected override take(fd: number, stats: Stats | undefined, mode: OpenMode): void {
    if (mode & OpenMode.Append && mode & OpenMode.Truncate && stats?.isFile()) ftruncateSync(fd, 0);
    super.take(fd, stats, mode);
  }
}
