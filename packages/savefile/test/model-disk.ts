import { type CreateOptions, FileEngine, type FileLocation, type FileStatus } from "@qio/fileengine";
import { OpenMode } from "@qio/iodevice";

/** A disk writes this many bytes at a time, so a longer write can be torn. */
const SECTOR = 8;

/** A file as it is found after a restart. */
export interface Contents {
  readonly text: string;
  readonly mode: number;
  readonly ownerId: number;
}

/** A value as the disk has it, and the changes that only the cache has so far. */
class Cached<T> {
  #synced: T;
  #changes: ((value: T) => T)[] = [];

  constructor(synced: T) {
    this.#synced = synced;
  }

  get current(): T {
    return this.#changes.reduce((value, change) => change(value), this.#synced);
  }

  /** What a power cut may leave: what was synced, with any subset of the changes since. */
  get survivors(): T[] {
    const values = [this.#synced];
    for (const change of this.#changes) values.push(...values.map(change));
    return values;
  }

  change(change: (value: T) => T): void {
    this.#changes.push(change);
  }

  sync(): void {
    this.#synced = this.current;
    this.#changes = [];
  }
}

type Inode = Cached<Contents>;
type Folder = Cached<Record<string, Inode | undefined>>;

/**
 * A disk that promises no more than POSIX does. Syncing a file keeps its data and metadata but not its name, and
 * syncing a folder keeps its names but not their data. A rename is kept or dropped whole. Text is ASCII.
 */
export class ModelDisk {
  readonly folders = new Map<string, Folder>();
  /** Links are never changed, so they are simply there. */
  readonly links = new Map<string, string>();
  /** Called after every call of an engine that changes or syncs anything. */
  afterCall = () => {};
  /** Says which syncs are silently left out. */
  skipsSync = (_kind: "file" | "folder") => false;

  /** Makes a folder that has long been on the disk. */
  addFolder(path: string, files: Record<string, Contents> = {}): void {
    const entries = Object.entries(files).map(([name, contents]) => [name, new Cached(contents)]);
    this.folders.set(path, new Cached(Object.fromEntries(entries)));
  }

  /** Everything that could be found at a name if the power went now. */
  afterPowerCut(folder: string, name: string): (Contents | undefined)[] {
    const survivors = this.folders.get(folder)?.survivors ?? [];
    return survivors.flatMap((entries) => entries[name]?.survivors ?? [undefined]);
  }

  createEngine(location: FileLocation): FileEngine {
    return new ModelEngine(location, this);
  }
}

class ModelEngine extends FileEngine {
  readonly #disk: ModelDisk;
  #opened: Inode | undefined;

  constructor(location: FileLocation, disk: ModelDisk) {
    super(location);
    this.#disk = disk;
  }

  stat(): FileStatus | undefined {
    const link = this.#disk.links.get(this.path);
    if (link) return FileEngine.create(link).stat();
    if (this.#disk.folders.has(this.path)) return { type: "directory", size: 0, mode: 0o755 };
    const contents = this.#inode?.current;
    return contents && { type: "file", size: contents.text.length, ...contents };
  }

  override lstat(): FileStatus | undefined {
    return this.#disk.links.has(this.path) ? { type: "link", size: 0, mode: 0o777 } : this.stat();
  }

  override readLink(): string {
    return this.#disk.links.get(this.path) ?? super.readLink();
  }

  override setMode(mode: number): void {
    this.#changeFile((contents) => ({ ...contents, mode }));
  }

  override setOwner(ownerId: number): void {
    if (ownerId >= 0) this.#changeFile((contents) => ({ ...contents, ownerId }));
  }

  override sync(): void {
    const folder = this.#disk.folders.get(this.path);
    if (!this.#disk.skipsSync(folder ? "folder" : "file")) (folder ?? this.#inode)?.sync();
    this.#disk.afterCall();
  }

  override remove(): void {
    this.#changeFolder({ [baseOf(this.path)]: undefined });
  }

  override renameOverwrite(newName: string): void {
    this.#changeFolder({ [baseOf(this.path)]: undefined, [baseOf(newName)]: this.#inode });
  }

  protected override openData(mode: OpenMode, { mode: permissions = 0o666 }: CreateOptions): void {
    if (!this.#inode) {
      const inode = new Cached({ text: "", mode: permissions & ~0o022, ownerId: 0 });
      this.#changeFolder({ [baseOf(this.path)]: inode });
    }
    this.#opened = this.#inode;
    if (mode & OpenMode.Truncate) this.#changeFile((contents) => ({ ...contents, text: "" }));
  }

  protected override closeData(): void {
    this.#opened = undefined;
    this.#disk.afterCall();
  }

  protected readData(target: Uint8Array, position: number): number {
    return new TextEncoder().encodeInto(this.#inode?.current.text.slice(position) ?? "", target).written;
  }

  protected override writeData(source: Uint8Array, position: number): number {
    const sector = new TextDecoder().decode(source.subarray(0, SECTOR - (position % SECTOR)));
    this.#changeFile(({ text, ...metadata }) => ({
      text: text.slice(0, position).padEnd(position, "\0") + sector + text.slice(position + sector.length),
      ...metadata,
    }));
    return sector.length;
  }

  get #folder(): Folder | undefined {
    return this.#disk.folders.get(this.path.slice(0, this.path.lastIndexOf("/")));
  }

  get #inode(): Inode | undefined {
    return this.#opened ?? this.#folder?.current[baseOf(this.path)];
  }

  #changeFile(change: (contents: Contents) => Contents): void {
    this.#inode?.change(change);
    this.#disk.afterCall();
  }

  #changeFolder(changed: Record<string, Inode | undefined>): void {
    this.#folder?.change((entries) => ({ ...entries, ...changed }));
    this.#disk.afterCall();
  }
}

function baseOf(path: string): string {
  return path.slice(path.lastIndexOf("/") + 1);
}
