import type { Settings, SettingsOptions } from "@qio/datastream/settings";
import type { ContentFlags, OutputFlags } from "../options.ts";

export interface SettingsFlags extends ContentFlags, OutputFlags {
  json?: boolean;
  bytes?: boolean;
  at?: string;
  fromFile?: boolean;
}

/** What every action works with. An action does no I/O, so an edit can be tried in both dialects. */
export interface Context {
  readonly settings: Settings;
  readonly options: SettingsOptions;
  readonly flags: SettingsFlags;
  /** The key or group, under the name that the program uses. It is empty if none was given. */
  readonly key: string;
  /** The new value: the argument itself, or the bytes of the file that it names. */
  readonly input: string | Uint8Array;
  /** The width of the terminal that the result goes to, if it goes to one. */
  readonly columns: number | undefined;
  /** Notes and warnings, which are shown if the action succeeds. */
  readonly remarks: string[];
}
