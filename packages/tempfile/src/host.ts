/** The little that is used of Node's `process`. A bundler's stand-in may lack any of it. */
interface Host {
  readonly platform?: string;
  readonly env?: Readonly<Record<string, string | undefined>>;
  on?(event: "exit", listener: () => void): unknown;
}

/** The process, where there is one. */
export function host(): Host | undefined {
  return (globalThis as { process?: Host }).process;
}

/** The folder that Node's `os.tmpdir()` gives, with a slash at the end. In a browser, `/tmp/`. */
export function systemTemporaryFolder(): string {
  const { platform, env = {} } = host() ?? {};
  const folder =
    platform === "win32"
      ? (env.TEMP || env.TMP || `${env.SystemRoot || env.windir}/temp`).replaceAll("\\", "/")
      : env.TMPDIR || env.TMP || env.TEMP || "/tmp";
  return folder.endsWith("/") ? folder : `${folder}/`;
}
