import { type Codec, type Infer, type InferInput, Version } from "@qio/datastream";
import { choice, constant, otherwise, quint32, struct, withFormat } from "@qio/datastream/types";
import * as body from "./messages.ts";

const Message = choice(
  quint32,
  {
    Heartbeat: [0, body.Heartbeat],
    Status: [1, body.Status],
    Decode: [2, body.Decode],
    Clear: [3, body.Clear],
    Reply: [4, body.Reply],
    QsoLogged: [5, body.QsoLogged],
    Close: [6, body.Close],
    Replay: [7, body.Replay],
    HaltTx: [8, body.HaltTx],
    FreeText: [9, body.FreeText],
    WsprDecode: [10, body.WsprDecode],
    Location: [11, body.Location],
    LoggedAdif: [12, body.LoggedAdif],
    HighlightCallSign: [13, body.HighlightCallSign],
    SwitchConfiguration: [14, body.SwitchConfiguration],
    Configure: [15, body.Configure],
    AnnotationInfo: [16, body.AnnotationInfo],
    Unknown: [otherwise, body.Unknown],
  },
  "Message",
);

const versionOf = ({ schema }: { schema: number }): Version =>
  schema <= 1 ? Version.Qt_5_0 : schema === 2 ? Version.Qt_5_2 : Version.Qt_5_4;

const datagram = struct(
  {
    magic: constant(quint32, 0xadbccbda),
    /** 1, 2 or 3, which decides the stream version. Answer in the schema that you received. */
    schema: quint32,
    /** In every `value`, `id` names the instance of WSJT-X that sends the message, or is to obey it. */
    message: withFormat(Message, { version: versionOf }),
  },
  "WsjtxDatagram",
);

/** One UDP datagram from or to WSJT-X. */
export type WsjtxDatagram = Infer<typeof datagram>;

/**
 * One UDP datagram from or to WSJT-X. Fields that an older sender leaves out are absent. What a newer one adds is kept
 * as `extra`, and a new kind of message has the type `"Unknown"`. Frequencies are in hertz, and times in seconds.
 *
 * @example
 * ```ts
 * import { decode, encode } from "@qio/datastream";
 * import { WsjtxDatagram } from "@qio/formats/wsjtx";
 *
 * const bytes = encode(WsjtxDatagram, {
 *   schema: 2,
 *   message: { type: "Location", value: { id: "WSJT-X", location: "JO59" } },
 * });
 * const { message } = decode(WsjtxDatagram, bytes);
 * if (message.type === "Location") console.log(message.value.location);
 * ```
 */
export const WsjtxDatagram: Codec<WsjtxDatagram, InferInput<typeof datagram>> = withFormat(datagram, {
  byteOrder: "big",
  precision: "double",
});
