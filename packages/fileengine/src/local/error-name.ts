import { constants } from "node:os";

/** The POSIX name of a system error that Node has none for, such as `EDQUOT` and `ESTALE` in Node 20. */
export function missingErrorName(error: unknown): string | undefined {
  const { code, errno } = Object(error) as NodeJS.ErrnoException;
  if (typeof code !== "string" || !/^unknown/i.test(code)) return undefined;
  return Object.entries(constants.errno).find(([, number]) => -number === errno)?.[0];
}
