import { parseArgs } from "node:util";

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: {
    rows: { type: "string" },
    cpu: { type: "boolean" },
    megabytes: { type: "string" },
    earlier: { type: "string" },
  },
});

/** The groups that were named. With none, all run. */
export const chosenGroups: readonly string[] = positionals;

/** Whether times are those that the processors spent on the work, which other programs change less than the clock's. */
export const usesCpuTime: boolean = values.cpu === true;

/** The size of the files that the command is given. */
export const commandBytes: number = Number(values.megabytes ?? 50) * 1e6;

/** The `qio.js` of an earlier release, to compare the command with. */
export const earlierCommand: string | undefined = values.earlier;

const pattern = new RegExp(values.rows ?? "", "i");

/** Whether `--rows` lets this row through. */
export function isChosen(row: string): boolean {
  return pattern.test(row);
}
