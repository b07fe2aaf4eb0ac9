/** What became of one test. */
export interface Result {
  /** Its file, its groups and its own name, with ` > ` between them. */
  readonly name: string;
  readonly state: string;
  readonly failure: string;
  readonly makesLinks?: boolean;
}

/** The tests that ask for what a runtime does not have, by the reason. They still run, and may fail. */
const limits: Readonly<Record<string, Readonly<Record<string, RegExp>>>> = {
  windows: {
    "Windows has no POSIX modes":
      /on disk > .*\b(mode|permissions|private)\b|moves between engines with its contents/,
    "files are not mapped on Windows": /mapping on disk/,
    "Windows has no signals": /exit-hook.*(SIGINT|a signal)/,
    "a removed file keeps its name while it is open":
      /on disk > (an open file that was removed|leaves alone a file that has taken)/,
    "libuv cannot give a time before 1970 on Windows": /on disk > a time is set to the millisecond/,
    "Windows forbids some characters in names": /on disk > saves under a long or odd name \(4\)/,
    "Windows cannot replace a file that is open": /async-file.*one that is replaced stays whole/,
    "Windows does not sync folders": /async-local-engine.*the work is left to the event loop/,
  },
  deno: {
    "Deno runs no exit listener after an uncaught error": /exit-hook.*(is not caught|is not handled)/,
  },
  bun: {
    "Bun's node:path, which is the judge here, minds the case of accented letters":
      /a name lies below a folder/,
  },
};

/** Why a test cannot pass on a runtime, if it is known that it cannot. */
export function limitOf(runtime: string, { name, makesLinks }: Result): string | undefined {
  if (makesLinks) return "Wine cannot make links";
  return Object.entries(limits[runtime] ?? {}).find(([, pattern]) => pattern.test(name))?.[0];
}
