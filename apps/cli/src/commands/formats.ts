import { formats } from "@qio/formats";
import type { Command } from "commander";
import { formatJson } from "../json-text.ts";
import { addExamples } from "../options.ts";
import type { Session } from "../session.ts";
import { formatTable } from "../table.ts";

export function addFormats(program: Command, session: Session): void {
  const command = program
    .command("formats")
    .summary("list the formats that need no layout")
    .description(
      "List the formats that qio recognises by their contents. Archives open with ls and cat, and the others with decode. " +
        "The name of a stream format is also a type, for --type and for layouts.",
    )
    .option("--json", "print JSON, with the kind of each and the entry that exports its codec")
    .action(({ json }: { json?: boolean }) => {
      const described = formats.map((format) => {
        const { name, kind, title, about } = format;
        return { name, kind, title, about, entry: format.codec && format.entry };
      });
      const rows = formats.map(({ name, about }) => [name, about]);
      session.write(json ? formatJson(described) : formatTable(rows, session.columnsFor({})));
    });
  addExamples(command, "qio formats", "qio decode app_de.qm");
}
