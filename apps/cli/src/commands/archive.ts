import type { Limits } from "@qio/datastream";
import { DirFilter, DirIterator, File, FileInfo } from "@qio/file";
import { mount } from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { recognise } from "@qio/formats";
import { BufferDevice, type IODevice, OpenMode } from "@qio/iodevice";
import { type Command, Option } from "commander";
import { UsageError } from "../failure.ts";
import { addExamples, addLimitFlag, addOutputFlags, type OutputFlags } from "../options.ts";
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
    .argument("<archive>", "the archive, or - for standard input")
    .argument("[folder]", "list only what is in this folder", "")
    .option("-l, --long", "put each file's size and time before its path")
    .action((archive: string, folder: string, flags: ArchiveFlags & { long?: boolean }) => {
      const rows = withEntry(session, archive, folder, flags, (entry) =>
        filesIn(entry).map((path) => [...(flags.long ? detailsOf(path) : []), path.slice(ROOT.length)]),
      );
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
    .argument("<archive>", "the archive, or - for standard input")
    .argument("<path>", "the file in it, as qio ls lists it or as :/path")
    .action((archive: string, path: string, flags: ArchiveFlags & OutputFlags) => {
      const bytes = withEntry(session, archive, path, flags, (entry) => {
        if (entry.isDir) throw new Error(`Cannot print "${path}": it is a folder; list it with qio ls`);
        session.progress.expect(entry.size);
        session.progress.show("Extracting");
        using file = File.open(entry.filePath, OpenMode.ReadOnly);
        return file.readAll();
      });
      session.write(bytes, flags);
    });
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
function withEntry<Result>(
  session: Session,
  archive: string,
  path: string,
  flags: ArchiveFlags,
  task: (entry: FileInfo) => Result,
): Result {
  using device = archive === "-" ? new BufferDevice(session.read(archive)) : new File(archive);
  device.open(OpenMode.ReadOnly);
  using _mounted = mount(":", openArchive(device, archive, flags));
  const entry = new FileInfo(ROOT + path.replace(/^(?:(?:qrc)?:)?\/+/, ""));
  if (entry.exists) return task(entry);
  throw new Error(`Cannot find "${path}" in ${nameOf(archive)}: qio ls lists what is there`);
}

function openArchive(device: IODevice, path: string, flags: ArchiveFlags): RccFileSystem | ZipFileSystem {
  const kind = recognise(device.peek(8));
  const options = { maxInflatedBytes: flags.limit?.maxInflatedBytes };
  try {
    // A zip file is known by its end, and can start with anything.
    if (kind !== "rcc") return new ZipFileSystem(device, options);
    return new RccFileSystem(device, {
      ...options,
      locale: flags.locale,
      qtMajor: flags.qtMajor === "5" ? 5 : 6,
    });
  } catch (error) {
    if (error instanceof RangeError) throw new UsageError(error.message);
    if (kind === "rcc" || kind === "zip") throw error;
    throw new Error(`Cannot open ${nameOf(path)}: it is not an .rcc or .zip file, or it is damaged`);
  }
}

function filesIn({ filePath, isDir }: FileInfo): string[] {
  if (!isDir) return [filePath];
  const filters = DirFilter.Files | DirFilter.Hidden | DirFilter.System;
  return [...new DirIterator(filePath, { recursive: true, filters })].sort();
}

function detailsOf(path: string): string[] {
  const { size, lastModified } = new FileInfo(path);
  return [`${size}`, lastModified?.toISOString().replace(/\.\d+/, "") ?? "-"];
}
