import { Version } from "@qio/datastream";
import assets from "../samples/assets.rcc?inline";
import message from "../samples/message.bin?inline";
import poster from "../samples/poster.dat?inline";
import posterLayout from "../samples/poster.layout?raw";
import studio from "../samples/studio.ini?inline";
import windowState from "../samples/window-state.bin?inline";
import type { Source } from "./protocol.ts";

/** The samples are part of the script, since the page may not fetch anything. */
function bytesOf(dataUrl: string): Uint8Array<ArrayBuffer> {
  return Uint8Array.from(atob(dataUrl.slice(dataUrl.indexOf(",") + 1)), (byte) => byte.charCodeAt(0));
}

/** Files that Qt wrote, by `tooling/qt-oracle/programs/playground.cpp`. The first is shown at the start. */
export const samples: readonly (Source & { title: string; bytes: Uint8Array<ArrayBuffer> })[] = [
  {
    title: "A document, with its layout",
    name: "poster.dat",
    bytes: bytesOf(poster),
    reading: { kind: "layout", layout: posterLayout, version: Version.Qt_5_15 },
  },
  { title: "A settings file", name: "studio.ini", bytes: bytesOf(studio) },
  { title: "A window state", name: "window-state.bin", bytes: bytesOf(windowState) },
  { title: "Unknown bytes, to guess at", name: "message.bin", bytes: bytesOf(message) },
  { title: "A resource archive", name: "assets.rcc", bytes: bytesOf(assets) },
];
