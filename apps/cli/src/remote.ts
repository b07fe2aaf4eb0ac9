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

/**
 * Lets the first argument of a command be a URL, or each of them if it is a list. The command is then given a name that
 * opens as a local file does.
 */
export function acceptUrl(command: Command, session: Session): void {
  const served: string[] = [];
  const localName = async (argument: string): Promise<string> => {
    if (!isUrl(argument)) return argument;
    await using file = await openUrl(argument);
    const copy = await download(session, file);
    // URLs that differ only in their queries have the same name without them.
    const count = served.filter((name) => name === file.fileName).length;
    const name = count === 0 ? file.fileName : `${file.fileName} (${count + 1})`;
    served.push(file.fileName);
    session.keep(serve(name, (next) => next(copy.fileName)));
    return name;
  };
  command.hook("preAction", async ({ processedArgs }) => {
    const [first] = processedArgs;
    if (!Array.isArray(first)) processedArgs[0] = await localName(first);
    else for (const [index, each] of first.entries()) first[index] = await localName(each);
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
