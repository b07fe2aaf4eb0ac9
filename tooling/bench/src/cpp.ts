import { strictEqual } from "node:assert";
import { spawn } from "node:child_process";
import { createHash } from "node:crypto";
import { createInterface } from "node:readline";
import { buildOracle } from "@qio/qt-oracle";
import type { Contender } from "./measure.ts";
import { usesCpuTime } from "./options.ts";

/** C++ Qt as two contenders. It stays running, since starting a process slows the next turn of this one. */
export interface Cpp extends Disposable {
  decode: Contender;
  encode: Contender;
}

/** Starts C++ Qt on a workload, and checks that it writes `bytes`. For a real shape, `file` has them. */
export async function startCpp(workload: string, bytes: Uint8Array, ...file: string[]): Promise<Cpp> {
  const child = spawn(buildOracle("bench", 6, "-O2"), [workload, ...file], {
    stdio: ["pipe", "pipe", "inherit"],
  });
  const lines = createInterface({ input: child.stdout })[Symbol.asyncIterator]();
  async function answer(): Promise<string> {
    const { done, value } = await lines.next();
    if (done) throw new Error(`Cannot measure ${workload}: Qt has stopped`);
    return value;
  }
  const contender = (command: string): Contender => ({
    async time() {
      child.stdin.write(command);
      const [clock, cpu] = (await answer()).split(" ");
      return Number(usesCpuTime ? cpu : clock);
    },
  });
  strictEqual(await answer(), createHash("sha256").update(bytes).digest("hex"), `Qt wrote other ${workload}`);
  return { decode: contender("d"), encode: contender("e"), [Symbol.dispose]: () => void child.stdin.end() };
}
