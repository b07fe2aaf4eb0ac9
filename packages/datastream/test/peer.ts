import { type ChildProcessWithoutNullStreams, spawn } from "node:child_process";
import { once } from "node:events";
import { connect, type Socket } from "node:net";
import { qtEnvironment } from "@qio/qt-oracle";
import { onTestFinished } from "vitest";

/** Starts a Qt program, which is stopped when the test ends. */
export async function startPeer(program: string, args: string[]): Promise<ChildProcessWithoutNullStreams> {
  const child = spawn(program, args, { env: qtEnvironment });
  await once(child, "spawn");
  const exit = once(child, "exit");
  onTestFinished(async () => {
    child.kill("SIGKILL");
    await exit;
  });
  return child;
}

/** Connects to a port on the loopback address, until the test ends. */
export async function connectLocally(port: number): Promise<Socket> {
  const socket = connect({ host: "127.0.0.1", port, noDelay: true });
  onTestFinished(() => void socket.destroy());
  await once(socket, "connect");
  return socket;
}
