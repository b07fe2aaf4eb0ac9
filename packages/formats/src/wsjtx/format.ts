import { type Format, hasSignature } from "../format.ts";
import { WsjtxDatagram } from "./index.ts";

export const wsjtxDatagram: Format<"WsjtxDatagram"> = {
  name: "WsjtxDatagram",
  kind: "stream",
  title: "WSJT-X message",
  about: "One UDP datagram from or to the amateur radio program WSJT-X.",
  codec: WsjtxDatagram,
  entry: "@qio/formats/wsjtx",
  jsonFields: ["schema"],
  matches: (bytes) => hasSignature(bytes, "\xad\xbc\xcb\xda\0\0\0"),
};
