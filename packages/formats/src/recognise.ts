import { type Codec, DataStreamError, decode } from "@qio/datastream";
import { HeaderViewState, MainWindowState, SplitterState, WindowGeometry } from "@qio/datastream/settings";
import { decodeText } from "./text.ts";

/** The name of a codec for what a widget saves. */
export type WidgetState = "MainWindowState" | "WindowGeometry" | "SplitterState" | "HeaderViewState";

/** A kind of file that needs no layout. */
export type FileKind = WidgetState | "settings" | "rcc" | "zip";

/** The codecs for what widgets save. They take no format options. */
export const widgetStates: Readonly<Record<WidgetState, Codec>> = {
  MainWindowState,
  WindowGeometry,
  SplitterState,
  HeaderViewState,
};

/** Whether `kind` names one of {@link widgetStates}. */
export function isWidgetState(kind: unknown): kind is WidgetState {
  return typeof kind === "string" && Object.hasOwn(widgetStates, kind);
}

const TEXT_SAMPLE = 65_536;

/**
 * What kind of file `bytes` are, if any. A kind with a clear signature is given even if the rest is damaged, so
 * that reading it can say what is wrong.
 */
export function recognise(bytes: Uint8Array): FileKind | undefined {
  const has = (signature: string, at = 0): boolean =>
    [...signature].every((character, index) => bytes[at + index] === character.charCodeAt(0));
  if (has("qres\0\0\0")) return "rcc";
  if (has("PK\x03\x04") || has("PK\x05\x06")) return "zip";
  if (has("\x01\xd9\xd0\xcb")) return "WindowGeometry";
  if (has("\0\0\0\xff")) {
    if (has("\xfd", 8)) return "MainWindowState";
    // These two share their signature, which is also just the number 255.
    return (["SplitterState", "HeaderViewState"] as const).find((kind) => decodes(widgetStates[kind], bytes));
  }
  return looksLikeSettings(bytes) ? "settings" : undefined;
}

function decodes(codec: Codec, bytes: Uint8Array): boolean {
  try {
    decode(codec, bytes);
    return true;
  } catch (error) {
    if (error instanceof DataStreamError) return false;
    throw error;
  }
}

/** Text in which most of the lines that are not comments are a section's header or an assignment. */
function looksLikeSettings(bytes: Uint8Array): boolean {
  const text = decodeText(bytes.subarray(0, TEXT_SAMPLE), { lenient: true });
  if (/[^\P{Cc}\t\n\f\x7f-\x9f]/u.test(text)) return false;
  const lines = text
    .split("\n")
    .map((line) => line.trim())
    .filter((line) => /^[^;#]/.test(line));
  const fitting = lines.filter((line) => /^(?:\[[^\]"{,]+\]\s*(?:;|$)|[^=<{["][^=]*=)/.test(line));
  return fitting.length > 0 && fitting.length * 2 >= lines.length;
}
