import type { Limits } from "@qio/datastream";
import { AsyncDir, AsyncFile, DirFilter, File, type FileInfo } from "@qio/file";
import { type FileSystem, mount } from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { recognise } from "@qio/formats";
import { BufferDevice, type IODevice, IOError, OpenMode } from "@qio/iodevice";
import { type Command, Option } from "commander";
import { UsageError } from "../failure.ts";
import { addExamples, addLimitFlag, addOutputFlags, type OutputFlags } from "../options.ts";
import { download, isUrl, openUrl } from "../remote.ts";
import { nameOf, type Session } from "../session.ts";
import { formatTable } from "../table.ts";

interface ArchiveFlags {
  locale?: string;
  qtMajor?: "5" | "6";
  limit?: Limits;
}

/** Where the archive is mounted, which is where Qt has its resources. */
const ROOT = ":/";

export function addLs(program: Command, session: Session): void {
  const command = program
    .command("ls")
    .summary("list the files in an .rcc or .zip file")
    .description("List the files in an .rcc or .zip file, at any depth, sorted by path.")
    .argument("<archive>", "the archive, its http or https URL, or - for standard input")
    .argument("[folder]", "list only what is in this folder", "")
    .option("-l, --long", "put each file's size and time before its path")
    .action(async (archive: string, folder: string, flags: ArchiveFlags & { long?: boolean }) => {
      const files = await withEntry(session, archive, folder, flags, filesIn);
      const rows = files.map((info) => [
        ...(flags.long ? detailsOf(info) : []),
        info.filePath.slice(ROOT.length),
      ]);
      session.write(formatTable(rows, session.columnsFor({})));
    });
  addArchiveFlags(command);
  addExamples(command, "qio ls app.rcc", "qio ls --long theme.zip icons");
}

export function addCat(program: Command, session: Session): void {
  const command = program
    .command("cat")
    .summary("print a file from an .rcc or .zip file")
    .description("Print a file from an .rcc or .zip file.")
    .argument("<archive>", "the archive, its http or https URL, or - for standard input")
    .argument("<path>", "the file in it, as qio ls lists it or as :/path")
    .action((archive: string, path: string, flags: ArchiveFlags & OutputFlags) =>
      withEntry(session, archive, path, flags, async (entry) => {
        if (entry.isDir) throw new Error(`Cannot print "${path}": it is a folder; list it with qio ls`);
        await using file = await AsyncFile.open(entry.filePath);
        // A terminal takes only what is text throughout. Reading at once also applies a limit that the user has set.
        const isWhole =
          session.columnsFor(flags) !== undefined || file.size > (flags.limit?.maxInflatedBytes ?? Infinity);
        if (isWhole) session.write(await file.readAll(), flags);
        else await session.writeChunks(session.progress.follow("Extracting", file), flags);
      }),
    );
  addArchiveFlags(command);
  addOutputFlags(command);
  addExamples(command, "qio cat app.rcc :/qml/main.qml", "qio cat theme.zip icons/open.png -o open.png");
}

function addArchiveFlags(command: Command): void {
  command
    .option("--locale <name>", "whose variants of resources to show, such as de-CH")
    .addOption(
      new Option("--qt-major <number>", "the Qt that made the .rcc, for --locale").choices(["5", "6"]),
    );
  addLimitFlag(command);
}

/** Runs `task` on the file or folder `path`, with the archive mounted. */
async function withEntry<Result>(
  session: Session,
  archive: string,
  path: string,
  flags: ArchiveFlags,
  task: (entry: FileInfo) => Promise<Result>,
): Promise<Result> {
  await using remote = isUrl(archive) ? await openUrl(archive) : undefined;
  const name = nameOf(remote?.fileName ?? archive);
  using _mounted = mount(
    ":",
    await openArchive(session, remote ?? openDevice(session, archive), name, flags),
  );
  const entry = await AsyncFile.info(ROOT + path.replace(/^(?:(?:qrc)?:)?\/+/, ""));
  if (entry.exists) return await task(entry);
  throw new Error(`Cannot find "${path}" in ${name}: qio ls lists what is there`);
}

function openDevice(session: Session, path: string): IODevice {
  const device = session.keep(path === "-" ? new BufferDevice(session.read(path)) : new File(path));
  device.open(OpenMode.ReadOnly);
  return device;
}

/** Of a zip file on a server, only the parts that are needed are fetched. A resource file is downloaded whole. */
async function openArchive(
  session: Session,
  file: IODevice | AsyncFile,
  name: string,
  flags: ArchiveFlags,
): Promise<FileSystem> {
  const isRemote = file instanceof AsyncFile;
  const kind = recognise(isRemote ? await file.read(0, 8) : file.peek(8));
  const options = { maxInflatedBytes: flags.limit?.maxInflatedBytes };
  try {
    // A zip file is known by its end, and can start with anything.
    if (kind !== "rcc")
      return isRemote ? await ZipFileSystem.open(file, options) : new ZipFileSystem(file, options);
    return new RccFileSystem(isRemote ? await download(session, file) : file, {
      ...options,
      locale: flags.locale,
      qtMajor: flags.qtMajor === "5" ? 5 : 6,
    });
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError(error.message);
    const isUnreadable = error instanceof IOError && error.kind !== "OpenError";
    if (kind === "rcc" || kind === "zip" || isUnreadable) throw error;
    throw new Error(`Cannot open ${name}: it is not an .rcc or .zip file, or it is damaged`);
  }
}

async function filesIn(entry: FileInfo): Promise<FileInfo[]> {
  if (!entry.isDir) return [entry];
  const filters = DirFilter.Files | DirFilter.Hidden | DirFilter.System;
  return new AsyncDir(entry.filePath).entryInfoList({ recursive: true, filters });
}

function detailsOf({ size, lastModified }: FileInfo): string[] {
  return [`${size}`, lastModified?.toISOString().replace(/\.\d+/, "") ?? "-"];
}
