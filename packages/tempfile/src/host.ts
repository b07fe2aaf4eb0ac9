/** The little that is used of Node's `process`. A bundler's stand-in may lack any of it. */
interface Host {
  readonly platform?: string;
  on?(event: "exit", listener: () => void): unknown;
}

/** The process, where there is one. */
export function host(): Host | undefined {
  return (globalThis as { process?: Host }).process;
}
