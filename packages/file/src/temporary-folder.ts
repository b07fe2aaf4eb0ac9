import { hostNames } from "@qio/fileengine/support";

/** The little that is used of Node's `process`. A bundler's stand-in may lack any of it. */
interface Host {
  readonly platform?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
}

/** The folder that Node's `os.tmpdir()` gives, with forward slashes, and with none at its end unless it is a root. */
export function temporaryFolder(): string {
  const { platform, env = {} } = (globalThis as { process?: Host }).process ?? {};
  const folder =
    platform === "win32"
      ? env.TEMP || env.TMP || `${env.SystemRoot || env.windir}/temp`
      : env.TMPDIR || env.TMP || env.TEMP || "/tmp";
  return hostNames()
    .standardize(folder)
    .replace(/(?<=[^/:])\/+$/, "");
}
