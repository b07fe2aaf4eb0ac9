// The bodies of WSJT-X's UDP messages. The protocol only ever grows at the end of a message, so the fields that later
// releases added are optional, and whatever follows the last known field is kept as `extra`.
import {
  bool,
  double,
  enumeration,
  flags,
  optional,
  QColor,
  QDateTime,
  QTime,
  qint32,
  quint8,
  quint32,
  quint64,
  raw,
  struct,
  utf8,
} from "@qio/datastream/types";

const id = utf8;
const extra = optional(raw());

export const Heartbeat = struct(
  {
    id,
    /** The highest schema that the sender knows. If it is absent, that is 2. */
    maximumSchema: optional(quint32),
    version: optional(utf8),
    revision: optional(utf8),
    extra,
  },
  "Heartbeat",
);

export const Status = struct(
  {
    id,
    /** In hertz. */
    dialFrequency: quint64,
    mode: utf8,
    dxCall: utf8,
    report: utf8,
    txMode: utf8,
    txEnabled: optional(bool),
    transmitting: optional(bool),
    decoding: optional(bool),
    /** The audio frequency that is received, in hertz above the dial's. */
    rxDf: optional(quint32),
    txDf: optional(quint32),
    deCall: optional(utf8),
    deGrid: optional(utf8),
    dxGrid: optional(utf8),
    txWatchdog: optional(bool),
    subMode: optional(utf8),
    fastMode: optional(bool),
    /** 0 is none, and 1 to 4 are NA VHF, EU VHF, Field Day and RTTY Roundup. The rest differ between releases. */
    specialOperationMode: optional(quint8),
    /** In hertz, or 0xFFFFFFFF if the mode has none. */
    frequencyTolerance: optional(quint32),
    /** In seconds, or 0xFFFFFFFF if the mode has no choice of period. */
    trPeriod: optional(quint32),
    configurationName: optional(utf8),
    txMessage: optional(utf8),
    extra,
  },
  "Status",
);

/** A reply repeats these fields of the decode that it answers. */
const decoded = {
  time: QTime,
  /** In decibels. */
  snr: qint32,
  /** In seconds. */
  deltaTime: double,
  /** In hertz. */
  deltaFrequency: quint32,
  /** The mode's symbol, such as `~` for FT8. */
  mode: utf8,
  message: utf8,
  lowConfidence: optional(bool),
};

export const Decode = struct({ id, isNew: bool, ...decoded, offAir: optional(bool), extra }, "Decode");

const Window = enumeration(quint8, { BandActivity: 0, RxFrequency: 1, Both: 2 }, "Window");

export const Clear = struct({ id, window: optional(Window), extra }, "Clear");

const modifiers = { Shift: 0x02, Control: 0x04, Alt: 0x08, Meta: 0x10, Keypad: 0x20, GroupSwitch: 0x40 };

export const Reply = struct(
  { id, ...decoded, modifiers: optional(flags(quint8, modifiers, "Modifiers")), extra },
  "Reply",
);

export const QsoLogged = struct(
  {
    id,
    dateTimeOff: QDateTime,
    dxCall: utf8,
    dxGrid: utf8,
    /** In hertz. */
    txFrequency: quint64,
    mode: utf8,
    reportSent: utf8,
    reportReceived: utf8,
    txPower: utf8,
    comments: utf8,
    name: utf8,
    dateTimeOn: optional(QDateTime),
    operatorCall: optional(utf8),
    myCall: optional(utf8),
    myGrid: optional(utf8),
    exchangeSent: optional(utf8),
    exchangeReceived: optional(utf8),
    propagationMode: optional(utf8),
    satellite: optional(utf8),
    satelliteMode: optional(utf8),
    rxFrequency: optional(utf8),
    extra,
  },
  "QsoLogged",
);

export const Close = struct({ id, extra }, "Close");

export const Replay = struct({ id, extra }, "Replay");

export const HaltTx = struct({ id, autoTxOnly: bool, extra }, "HaltTx");

export const FreeText = struct({ id, text: utf8, send: optional(bool), extra }, "FreeText");

export const WsprDecode = struct(
  {
    id,
    isNew: bool,
    time: QTime,
    snr: qint32,
    deltaTime: double,
    /** In hertz. */
    frequency: quint64,
    /** In hertz. */
    drift: qint32,
    callSign: utf8,
    grid: utf8,
    /** In dBm. */
    power: qint32,
    offAir: optional(bool),
    extra,
  },
  "WsprDecode",
);

export const Location = struct({ id, location: utf8, extra }, "Location");

export const LoggedAdif = struct({ id, adifText: utf8, extra }, "LoggedAdif");

export const HighlightCallSign = struct(
  {
    id,
    callSign: utf8,
    /** An invalid colour ends the highlighting. */
    backgroundColor: QColor,
    foregroundColor: QColor,
    highlightLast: optional(bool),
    extra,
  },
  "HighlightCallSign",
);

export const SwitchConfiguration = struct({ id, configurationName: utf8, extra }, "SwitchConfiguration");

/** An empty text, or the number 0xFFFFFFFF, leaves its setting as it is. */
export const Configure = struct(
  {
    id,
    mode: utf8,
    frequencyTolerance: quint32,
    subMode: utf8,
    fastMode: bool,
    trPeriod: quint32,
    rxDf: quint32,
    dxCall: utf8,
    dxGrid: utf8,
    generateMessages: bool,
    extra,
  },
  "Configure",
);

export const AnnotationInfo = struct(
  { id, dxCall: utf8, sortOrderProvided: bool, sortOrder: quint32, extra },
  "AnnotationInfo",
);

/** Every message starts with its `id`, so even one of a later release can be traced to its sender. */
export const Unknown = struct({ id, extra }, "Unknown");
