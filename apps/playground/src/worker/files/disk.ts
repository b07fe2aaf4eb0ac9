import { Dir, File, FileInfo } from "@qio/file";
import {
  type FileEngine,
  FileEngineWrapper,
  type FileSystem,
  MemoryFileSystem,
  mount,
  type Registration,
} from "@qio/fileengine";
import { RccFileSystem } from "@qio/fileengine/rcc";
import { ZipFileSystem } from "@qio/fileengine/zip";
import { recognise } from "@qio/formats";
import { decodeText } from "@qio/formats/support";
import { OpenMode } from "@qio/iodevice";
import { TemporaryFile } from "@qio/tempfile";
import type { Entry, Preview, Volume } from "../../protocol.ts";
import { oneLine } from "../../text.ts";
import { pictureOf } from "../values/pictures.ts";
import { Contents } from "./contents.ts";

/** The root of the only volume that can be written to. */
export const MEMORY = "mem:/";

const MAX_PREVIEW_BYTES = 4_000_000;
const MAX_PREVIEW_TEXT = 16_384;

/** Refuses every write while its disk is full. */
class FillableEngine extends FileEngineWrapper {
  readonly #disk: Disk;

  constructor(inner: FileEngine, disk: Disk) {
    super(inner);
    this.#disk = disk;
  }

  protected override writeData(source: Uint8Array, position: number): number {
    if (this.#disk.isFull) throw this.fail("WriteError", "write to", "ENOSPC");
    return super.writeData(source, position);
  }
}

/** The playground's files: a volume in memory, and the archives that have been opened. */
export class Disk {
  isFull = false;
  #lastVolume = 0;
  readonly #mounts = new Map<string, { volume: Volume; registration: Registration }>();
  /** The files that are not copied into memory. Each has an empty file there, which holds its name. */
  readonly #blobs = new Map<string, Blob>();

  constructor() {
    const memory = new MemoryFileSystem();
    const fillable: FileSystem = { createEngine: (at) => new FillableEngine(memory.createEngine(at), this) };
    this.#mount({ root: MEMORY, title: "Memory", isWritable: true }, fillable);
  }

  get volumes(): Volume[] {
    return Array.from(this.#mounts.values(), ({ volume }) => volume);
  }

  /** Puts a file into memory, even while the disk is full, and gives its path. It replaces nothing. */
  add(name: string, bytes: Uint8Array | Blob): string {
    const { isFull } = this;
    this.isFull = false;
    const file = TemporaryFile.open(`${MEMORY}.incoming-XXXXXX`);
    try {
      const path = this.freePath(name);
      if (!(bytes instanceof Blob)) file.write(bytes);
      file.rename(path);
      if (bytes instanceof Blob) this.#blobs.set(path, bytes);
      return path;
    } finally {
      file[Symbol.dispose]();
      this.isFull = isFull;
    }
  }

  /** Gives a file in memory other contents. Without a blob, they are what has just been written to its path. */
  replace(path: string, blob?: Blob): void {
    if (blob) this.#blobs.set(path, blob);
    else this.#blobs.delete(path);
  }

  remove(path: string): void {
    File.remove(path);
    this.#blobs.delete(path);
    this.#mounts.get(path)?.registration[Symbol.dispose]();
    this.#mounts.delete(path);
  }

  /** A path in memory that is not taken: `a.dat`, or else `a (2).dat` and so on. */
  freePath(name: string): string {
    let path = MEMORY + name;
    for (let copy = 2; File.exists(path); copy++)
      path = MEMORY + name.replace(/(?<=.)\.[^.]*$|$/, ` (${copy})$&`);
    return path;
  }

  /** Mounts the archive that was read from `path`, unless it is mounted, and gives its root. */
  mountArchive(path: string, kind: "rcc" | "zip", bytes: Uint8Array): string {
    const known = this.#mounts.get(path)?.volume.root;
    if (known) return known;
    const archive = kind === "rcc" ? new RccFileSystem(bytes) : new ZipFileSystem(bytes);
    const volume = {
      root: `${kind}${++this.#lastVolume}:/`,
      title: new FileInfo(path).fileName,
      isWritable: false,
    };
    this.#mount(volume, archive, path);
    return volume.root;
  }

  /** Folders first. */
  list(folder: string): Entry[] {
    const entries = new Dir(folder).entryInfoList().map(({ fileName, filePath, isDir, size }) => ({
      name: fileName,
      path: filePath,
      isFolder: isDir,
      size: this.#blobs.get(filePath)?.size ?? size,
    }));
    return entries.sort((a, b) => Number(b.isFolder) - Number(a.isFolder));
  }

  open(path: string): Contents {
    const blob = this.#blobs.get(path);
    return blob ? Contents.ofBlob(blob) : Contents.of(this.read(path));
  }

  read(path: string): Uint8Array {
    if (this.#blobs.has(path)) return this.open(path).read();
    const file = File.open(path, OpenMode.ReadOnly);
    try {
      return file.readAll();
    } finally {
      file.close();
    }
  }

  /** A file as a picture or as its first lines, if it is either. */
  preview(path: string): Preview | undefined {
    if ((this.#blobs.get(path) ?? new FileInfo(path)).size > MAX_PREVIEW_BYTES) return undefined;
    const bytes = this.read(path);
    const picture = pictureOf(bytes);
    if (picture) return { tone: "media", text: "", picture };
    const text = decodeText(bytes.subarray(0, MAX_PREVIEW_TEXT), { lenient: true });
    if (recognise(bytes) !== "settings" && /[\0\ufffd]/.test(text.slice(0, -1))) return undefined;
    const lines = text.split("\n").map((line) => oneLine(line.replaceAll("\t", "    "), 400));
    return { tone: "text", text: lines.join("\n") };
  }

  [Symbol.dispose](): void {
    for (const { registration } of this.#mounts.values()) registration[Symbol.dispose]();
  }

  #mount(volume: Volume, fileSystem: FileSystem, origin = volume.root): void {
    this.#mounts.set(origin, { volume, registration: mount(volume.root.slice(0, -1), fileSystem) });
  }
}
