import { type ChildProcess, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { type AddressInfo, connect, createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";

/** Only a server that is broken takes this long to start. */
const PATIENCE_MS = 240_000;

/** The processes of one server, and their scratch folder. */
export class Daemons implements AsyncDisposable {
  readonly folder: string = mkdtempSync(join(tmpdir(), "qio-server-"));
  readonly #children: ChildProcess[] = [];
  /** Rejects when a process that should keep running has ended. */
  #deaths: Promise<never> = new Promise(() => {});

  /** Starts a process that keeps running. */
  start(command: string, ...args: string[]): void {
    const death = this.run(command, ...args).then(() => Promise.reject(new Error(`${command} has ended`)));
    this.#deaths = Promise.race([this.#deaths, death]);
    this.#deaths.catch(() => {});
  }

  /** Runs a process to its end. The kernel ends it with this one, so not even a crash leaves a server behind. */
  async run(command: string, ...args: string[]): Promise<void> {
    // Debian keeps daemons in /usr/sbin, which only root has on the path.
    const env = { ...process.env, PATH: `${process.env.PATH}:/usr/sbin` };
    const child = spawn("setpriv", ["--pdeathsig", "KILL", command, ...args], {
      env,
      stdio: ["ignore", "ignore", "pipe"],
    });
    this.#children.push(child);
    let errors = "";
    child.stderr.on("data", (chunk) => (errors = (errors + chunk).slice(-2000)));
    const [status] = await Promise.race([once(child, "close"), this.#deaths]);
    if (status !== 0) throw new Error(`Cannot run ${command}: it ended with ${status}\n${errors}`);
  }

  /** Waits until a process accepts connections at `port`. */
  async listening(port: number): Promise<void> {
    for (const deadline = Date.now() + PATIENCE_MS; Date.now() < deadline; ) {
      const socket = connect(port, "127.0.0.1");
      const [outcome] = await Promise.allSettled([once(socket, "connect")]);
      socket.destroy();
      if (outcome.status === "fulfilled") return;
      await Promise.race([setTimeout(50), this.#deaths]);
    }
    throw new Error(`Cannot reach port ${port}: the server has not started`);
  }

  async [Symbol.asyncDispose](): Promise<void> {
    await Promise.all(this.#children.map((child) => child.kill("SIGKILL") && once(child, "exit")));
    rmSync(this.folder, { recursive: true, force: true });
  }
}

/** Runs `setUp` with new daemons, which are ended if it fails, and otherwise when its result is disposed of. */
export async function withDaemons<T extends object>(
  setUp: (daemons: Daemons) => Promise<T>,
): Promise<T & AsyncDisposable> {
  const daemons = new Daemons();
  const stop = (): Promise<void> => daemons[Symbol.asyncDispose]();
  try {
    return { ...(await setUp(daemons)), [Symbol.asyncDispose]: stop };
  } catch (error) {
    await stop();
    throw error;
  }
}

/** Ports of 127.0.0.1 that are free now. */
export async function freePorts(count: number): Promise<number[]> {
  const servers = Array.from({ length: count }, () => createServer().listen(0, "127.0.0.1"));
  await Promise.all(servers.map((server) => once(server, "listening")));
  const ports = servers.map((server) => (server.address() as AddressInfo).port);
  await Promise.all(servers.map((server) => once(server.close(), "close")));
  return ports;
}
