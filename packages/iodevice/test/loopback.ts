import { once } from "node:events";
import { type AddressInfo, connect, createServer, type Socket } from "node:net";
import { onTestFinished } from "vitest";

/** The two ends of a new TCP connection on the loopback address. Both are destroyed when the test ends. */
export async function socketPair(allowHalfOpen = true): Promise<[Socket, Socket]> {
  const server = createServer({ allowHalfOpen }).listen(0, "127.0.0.1");
  await once(server, "listening");
  const near = connect({ host: "127.0.0.1", port: (server.address() as AddressInfo).port, allowHalfOpen });
  const [[far]] = await Promise.all([once(server, "connection"), once(near, "connect")]);
  server.close();
  onTestFinished(() => {
    near.destroy();
    far.destroy();
  });
  return [near, far];
}
