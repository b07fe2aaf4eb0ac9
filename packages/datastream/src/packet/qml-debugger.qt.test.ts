import { once } from "node:events";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { Duplex } from "node:stream";
import { setTimeout as sleep } from "node:timers/promises";
import { expect, onTestFinished, test } from "vitest";
import { connectLocally, startPeer } from "../../test/peer.ts";
import { decode, encode } from "../index.ts";
import * as qt from "../types/index.ts";
import { Packet, PacketProtocol } from "./index.ts";

const format = { version: 12 };
const Request = qt.struct({ command: qt.QByteArray, id: qt.qint32 });
const Engines = qt.struct({
  command: qt.QByteArray,
  id: qt.qint32,
  engines: qt.QList(qt.struct({ name: qt.QString, id: qt.qint32 })),
});

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function startDebugServer() {
  const folder = mkdtempSync(join(tmpdir(), "qio-qml-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const file = join(folder, "item.qml");
  writeFileSync(file, "import QtQuick\nItem {}\n");
  const port = await freePort();
  const debug = `-qmljsdebugger=port:${port},host:127.0.0.1,block,services:QmlDebugger`;
  const qml = await startPeer("/usr/lib/qt6/bin/qml", [debug, file]);
  let log = "";
  for await (const chunk of qml.stderr.iterator({ destroyOnReturn: false })) {
    log += chunk;
    if (log.includes("Waiting for connection")) return connectLocally(port);
  }
  throw new Error(`Cannot start the QML debug server: ${log}`);
}

test.each([
  ["a socket", (socket) => socket],
  ["web streams", Duplex.toWeb],
])("Qt's QML debug server lists its engines over %s", async (_, wrap) => {
  using protocol = new PacketProtocol(wrap(await startDebugServer()), format);

  const hello = new Packet(format);
  hello.write(qt.QString, "QDeclarativeDebugServer");
  hello.writeInt32(0);
  hello.writeInt32(1);
  hello.write(qt.QStringList, ["QmlDebugger"]);
  hello.writeInt32(format.version);
  hello.writeBool(true);
  await protocol.send(hello);

  const answer = await protocol.receive();
  expect([answer.read(qt.QString), answer.readInt32(), answer.readInt32()]).toEqual([
    "QDeclarativeDebugClient",
    0,
    1,
  ]);
  expect(answer.read(qt.QStringList)).toEqual(["QmlDebugger"]);
  expect([answer.read(qt.QList(qt.float)), answer.readInt32(), answer.atEnd]).toEqual([[2], 12, true]);

  async function listEngines(id) {
    const request = new Packet(format);
    request.write(qt.QString, "QmlDebugger");
    request.writeBytes(encode(Request, { command: Buffer.from("LIST_ENGINES"), id }, format));
    await protocol.send(request);
    // A packet may hold several messages, among them news of objects being created.
    for (;;) {
      const packet = await protocol.receive();
      expect(packet.read(qt.QString)).toBe("QmlDebugger");
      while (!packet.atEnd) {
        const message = packet.readBytes();
        const command = String(Buffer.from(new Packet(message, format).readBytes()));
        if (command === "LIST_ENGINES_R") return decode(Engines, message, format);
      }
    }
  }

  // The program makes its engine only after the handshake.
  let list = await listEngines(1);
  while (list.engines.length === 0) list = await sleep(20).then(() => listEngines(1));
  expect(list).toMatchObject({ id: 1, engines: [{ id: expect.any(Number) }] });
});
