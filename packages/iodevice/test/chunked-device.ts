import { IODevice, OpenMode } from "../src/index.ts";

/** An open sequential device that hands out `step` bytes a read. While it is `live`, more can be fed to it. */
export class ChunkedDevice extends IODevice {
  live = false;
  #rest: Uint8Array;
  readonly #step: number;

  constructor(data: Uint8Array, step = Infinity) {
    super();
    this.#rest = data;
    this.#step = step;
    this.open(OpenMode.ReadOnly);
  }

  feed(bytes: Uint8Array): void {
    this.#rest = Buffer.concat([this.#rest, bytes]);
  }

  override get isSequential(): boolean {
    return true;
  }

  override get expectsMore(): boolean {
    return this.live;
  }

  protected readData(target: Uint8Array): number {
    const part = this.#rest.subarray(0, Math.min(this.#step, target.length));
    target.set(part);
    this.#rest = this.#rest.subarray(part.length);
    return part.length;
  }
}
