import { parseSettings, type Settings, type SettingsOptions } from "@qio/datastream/settings";
import { recognise } from "@qio/formats";
import { decodeText } from "@qio/formats/text";
import { nameOf, type Session } from "../session.ts";

/** Parses a settings file. Almost any bytes parse as one, so it refuses those that an edit would only damage. */
export function openSettings(path: string, bytes: Uint8Array, options: SettingsOptions): Settings {
  const kind = recognise(bytes);
  const isBinary = kind ? kind !== "settings" : decodeText(bytes, { lenient: true }).includes("\0");
  const settings = isBinary ? undefined : parseSettings(bytes, options);
  if (settings && (kind || settings.warnings.length <= settings.allKeys().length)) return settings;
  const reason = kind ? `it is another kind of file (${kind})` : "it is not an INI file";
  throw new Error(`Cannot read ${nameOf(path)} as settings: ${reason}; try qio decode`);
}

/** Tells of the first malformed line, and of how many more there are. */
export function warnAbout(session: Session, { warnings }: Settings): void {
  if (warnings.length === 0) return;
  const more = warnings.length > 1 ? ` (the first of ${warnings.length} such lines)` : "";
  session.tell(`warning: ${warnings[0]}${more}. If the file is in another encoding, name it with --encoding`);
}
