import { BufferDevice, OpenMode } from "@qio/iodevice";
import { expect, test } from "vitest";
import { PacketProtocol } from "./index.ts";

function over(hex, options) {
  const device = new BufferDevice(Buffer.from(hex, "hex"));
  device.open(OpenMode.ReadWrite);
  return { device, protocol: new PacketProtocol(device, options) };
}

test.each([
  [{}, 258, "00000102"],
  [{ byteOrder: "little" }, 258, "02010000"],
  [{ byteOrder: "little", countsItself: true }, 258, "06010000"],
  [{ width: 1 }, 255, "ff"],
  [{ width: 2 }, 258, "0102"],
  [{ width: 2, countsItself: true }, 0, "0002"],
  [{ width: 8 }, 258, "0000000000000102"],
  [{ width: 8, byteOrder: "little", countsItself: true }, 258, "0a01000000000000"],
])("with the framing %j, %i bytes follow %s", async (framing, size, header) => {
  const wire = header + "ab".repeat(size);
  const sender = over("", { framing });
  await sender.protocol.send(Buffer.alloc(size, 0xab));
  expect(Buffer.from(sender.device.data).toString("hex")).toBe(wire);
  const { protocol } = over(wire, { framing });
  expect([(await protocol.receive()).data.length, await protocol.receive()]).toEqual([size, null]);
});

test("a packet that the size cannot announce is refused, and nothing is sent", async () => {
  const { device, protocol } = over("", { framing: { width: 1, countsItself: true } });
  await expect(protocol.send(new Uint8Array(255))).rejects.toThrow(
    "more than the framing can announce (254)",
  );
  expect(device.size).toBe(0);
});

test.each([
  [{ width: 2, countsItself: true }, "0001", "a length of 1 is impossible"],
  [{ width: 8 }, "ffffffffffffffff", "above maxPacketSize"],
  [{ width: 8 }, "000000", "after 3 of its 8 header bytes"],
])("with the framing %j, the header %s is an error", async (framing, hex, message) => {
  await expect(over(hex, { framing }).protocol.receive()).rejects.toThrow(message);
});

test.each([{ width: 3 }, { byteOrder: "le" }, { size: 2 }, "little", null])("%j is no framing", (framing) => {
  expect(() => over("", { framing })).toThrow(TypeError);
});

test("end reports a peer that did not take everything", async () => {
  const writable = new WritableStream({ write: () => Promise.reject(new Error("jammed")) });
  const protocol = new PacketProtocol({ writable });
  const sent = protocol.send(Uint8Array.of(1)).catch(() => {});
  await expect(protocol.end()).rejects.toThrow("jammed");
  await sent;
});
