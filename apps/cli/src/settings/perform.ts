import { resolve } from "node:path";
import { parseSettings, type Settings } from "@qio/datastream/settings";
import { File } from "@qio/file";
import { updateFile } from "@qio/savefile";
import { readUserTypes } from "../content.ts";
import type { Session } from "../session.ts";
import type { Context, SettingsFlags } from "./context.ts";
import { type OpenSettings, openSettings, tellDialect, warnAbout } from "./open.ts";

/** One run of `qio settings`. */
export interface Request {
  readonly path: string;
  readonly flags: SettingsFlags;
  /** The key or group as it was typed. */
  readonly spelling: string;
  readonly value: string | undefined;
  /** Whether the result is the new file. */
  readonly isEdit: boolean;
  run(context: Context): Uint8Array | string;
}

interface Outcome {
  readonly settings: Settings;
  readonly result: Uint8Array | string;
  readonly key: string;
  readonly remarks: string[];
}

/** How long the command waits for a lock in silence, and in all. Qt holds it only while it saves. */
const [QUIET_MS, TIMEOUT_MS] = [2000, 60_000];

/** Runs an action on a file, gives or saves its result, and then says what is worth knowing. */
export async function perform(session: Session, request: Request): Promise<void> {
  const { path, flags, value, isEdit } = request;
  const { encoding, dialect, limit: limits, output = isEdit ? path : "-" } = flags;
  const options = { userTypes: readUserTypes(session, flags.layout), encoding, dialect, limits };
  // This may wait for a pipe, so it comes before the lock is taken.
  const input = value !== undefined && (flags.bytes || flags.fromFile) ? session.read(value) : (value ?? "");
  const act = (bytes: Uint8Array | null): Outcome => {
    session.progress.show("Reading");
    // Only set makes a file. For any other action, reading it gives the usual error.
    const contents = bytes ?? (value === undefined ? session.read(path) : new Uint8Array());
    const opened = openSettings(path, contents, options);
    tellDialect(session, opened);
    const outcome = outcomeOf(request, contents, opened, {
      options,
      input,
      columns: session.columnsFor(flags),
    });
    if (bytes === null && flags.output === undefined)
      outcome.remarks.push(`note: "${path}" did not exist, and was made`);
    return outcome;
  };

  let outcome: Outcome;
  if (isEdit && path !== "-" && output !== "-" && resolve(output) === resolve(path)) {
    outcome = await actInPlace(session, request, act);
  } else {
    outcome = act(value !== undefined && path !== "-" && !File.exists(path) ? null : session.read(path));
    session.write(outcome.result, { ...flags, output });
  }
  warnAbout(session, outcome.settings, outcome.key);
  for (const remark of outcome.remarks) session.tell(remark);
}

/** Reads, edits and saves under the lock that QSettings and KConfig take, so that no program's save falls between. */
async function actInPlace(
  session: Session,
  { path, flags }: Request,
  act: (bytes: Uint8Array | null) => Outcome,
): Promise<Outcome> {
  let outcome: Outcome | undefined;
  const waiting = setTimeout(() => session.tell(`note: waiting for "${path}.lock" to be released`), QUIET_MS);
  const change = (bytes: Uint8Array | null): Uint8Array | string | undefined => {
    clearTimeout(waiting);
    outcome = act(bytes);
    return bytes && isSame(bytes, outcome.result) ? undefined : outcome.result;
  };
  try {
    await updateFile(path, change, { directWriteFallback: flags.directWrite, timeout: TIMEOUT_MS });
  } finally {
    clearTimeout(waiting);
  }
  return outcome as Outcome;
}

function outcomeOf(
  { flags, spelling, isEdit, run }: Request,
  bytes: Uint8Array,
  { settings, guess }: OpenSettings,
  shared: Pick<Context, "options" | "input" | "columns">,
): Outcome {
  const key = /^[\\/]*$/.test(spelling) ? "" : settings.keyFor(spelling);
  const isRespelt = key !== "" && key !== spelling && key !== spelling.split("/").filter(Boolean).join("/");
  const remarks = isRespelt ? [`note: to the program, "${spelling}" is "${key}"`] : [];
  const result = run({ ...shared, settings, flags, key, remarks });

  const differsInKde = (): boolean => {
    try {
      const other = parseSettings(bytes, { ...shared.options, dialect: "kde" });
      return !isSame(
        result,
        run({ ...shared, settings: other, flags, key: other.keyFor(spelling), remarks: [] }),
      );
    } catch {
      // An edit that makes no sense in KDE's dialect was not meant for it.
      return false;
    }
  };
  if (isEdit && guess && guess.reason === undefined && differsInKde()) {
    remarks.push(
      "warning: the file may be Qt's or KDE's, and this edit differs between them. It was made in Qt's dialect; " +
        "settle it with --dialect qt or --dialect kde",
    );
  }
  return { settings, result, key, remarks };
}

function isSame(first: Uint8Array | string, second: Uint8Array | string): boolean {
  return Buffer.from(first).equals(Buffer.from(second));
}
