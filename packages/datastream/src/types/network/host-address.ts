import { type Codec, defineCodec } from "../../codec/codec.ts";
import type { Reader } from "../../wire/reader.ts";
import type { Writer } from "../../wire/writer.ts";
import { QString } from "../scalars/string.ts";

/** `QAbstractSocket::NetworkLayerProtocol`, the byte that comes first. */
const Protocol = { Unknown: -1, IPv4: 0, IPv6: 1, Any: 2 } as const;

/**
 * An IP address as text, such as `"10.0.0.1"`, `"::1"` or, with its scope, `"fe80::1%eth0"`. `"Any"` is Qt's address
 * for all interfaces of both protocols, and `null` is no address.
 */
export type QHostAddress = string | null;

/** An IPv4 or IPv6 address. */
export const QHostAddress: Codec<QHostAddress> = defineCodec<QHostAddress>({
  name: "QHostAddress",
  shape: { kind: "nullable", inner: { kind: "string" } },
  read: readAddress,
  write: writeAddress,
});

function readAddress(input: Reader): QHostAddress {
  const start = input.offset;
  const protocol = input.readInt8();
  if (protocol === Protocol.Unknown) return null;
  if (protocol === Protocol.Any) return "Any";
  if (protocol === Protocol.IPv4) return dotted(input.readUint32());
  if (protocol !== Protocol.IPv6)
    input.fail(`${protocol} is no network protocol; check the layout`, undefined, start);
  const groups = Array.from({ length: 8 }, () => input.readUint8() * 256 + input.readUint8());
  const full = groups.map((group) => group.toString(16)).join(":");
  const text = full.startsWith("0:0:0:0:0:ffff:")
    ? `::ffff:${dotted(groups[6] * 65536 + groups[7])}`
    : shortest(full);
  const scope = input.read(QString, "scopeId");
  return scope === null ? (text as string) : `${text}%${scope}`;
}

function writeAddress(output: Writer, text: QHostAddress): void {
  if (text === null || text === "Any") {
    output.writeInt8(text === null ? Protocol.Unknown : Protocol.Any);
    return;
  }
  const expected = 'an address such as "10.0.0.1" or "::1", "Any" or null';
  if (typeof text !== "string") output.reject(text, expected);
  const number = text.split(".").reduce((sum, part) => sum * 256 + Number(part), 0);
  if (dotted(number) === text) {
    output.writeInt8(Protocol.IPv4);
    output.writeUint32(number);
    return;
  }
  const [, address = "", scope = null] = /^([\da-f:.]+)(?:%(.*))?$/is.exec(text) ?? [];
  const halves = (shortest(address) ?? output.reject(text, expected)).split("::");
  const [head, tail = []] = halves.map((half) => (half === "" ? [] : half.split(":")));
  output.writeInt8(Protocol.IPv6);
  for (const digits of [...head, ...Array<string>(8 - head.length - tail.length).fill("0"), ...tail]) {
    const group = Number.parseInt(digits, 16);
    output.writeUint8(group >> 8);
    output.writeUint8(group & 0xff);
  }
  QString.write(output, scope);
}

function dotted(address: number): string {
  return [24, 16, 8, 0].map((shift) => (address >>> shift) & 0xff).join(".");
}

/** The usual spelling of an IPv6 address, all in hexadecimal, or `undefined` if the text is not one. */
function shortest(address: string): string | undefined {
  const url = `http://[${address}]`;
  return URL.canParse(url) ? new URL(url).hostname.slice(1, -1) : undefined;
}
