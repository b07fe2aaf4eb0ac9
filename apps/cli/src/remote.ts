import { AsyncFile } from "@qio/file";
import { type FileEngine, FileEngineHandler, type FileSystem } from "@qio/fileengine";
import { HttpFileSystem } from "@qio/fileengine/http";
import { TemporaryFile } from "@qio/tempfile";
import type { Command } from "commander";
import { UsageError } from "./failure.ts";
import type { Session } from "./session.ts";

/** Whether an argument is the URL of a file, and not its path. */
export function isUrl(text: string): boolean {
  return /^https?:\/\//i.test(text);
}

/** Opens the file at a URL. Its `fileName`, which messages show, lacks the URL's password and query. */
export async function openUrl(text: string): Promise<AsyncFile> {
  if (!URL.canParse(text)) throw new UsageError("Cannot use the URL: it is not valid");
  const url = new URL(text);
  const name = url.origin + url.pathname;
  const site: FileSystem = new HttpFileSystem(url);
  // The whole name is the prefix, so that it stands for the file system's root, which is the URL itself.
  using _served = serve(name, () => site.createEngine({ name, prefix: name }));
  return await AsyncFile.open(name);
}

/** Copies a file to a temporary one, for work that blocks. */
export async function download(session: Session, file: AsyncFile): Promise<TemporaryFile> {
  const copy = session.keep(TemporaryFile.open());
  for await (const chunk of session.progress.follow("Downloading", file)) copy.write(chunk);
  copy.seek(0);
  copy.flush();
  return copy;
}

/** Lets the first argument of a command be a URL. The command is then given a name that opens as a local file does. */
export function acceptUrl(command: Command, session: Session): void {
  command.hook("preAction", async ({ processedArgs }) => {
    if (!isUrl(processedArgs[0])) return;
    await using file = await openUrl(processedArgs[0]);
    const copy = await download(session, file);
    session.keep(serve(file.fileName, (next) => next(copy.fileName)));
    processedArgs[0] = file.fileName;
  });
}

/** Makes `create` give the engine for one name. */
function serve(name: string, create: (next: (name: string) => FileEngine) => FileEngine): Disposable {
  class OneName extends FileEngineHandler {
    create(asked: string, next: (name: string) => FileEngine): FileEngine | undefined {
      return asked === name ? create(next) : undefined;
    }
  }
  return new OneName().register();
}
