import { toFragment } from "../layout/link.ts";
import { standalone } from "../layout/standalone.ts";
import type { Opened, Reading } from "../protocol.ts";
import { editCount, savedCount } from "./inspection.ts";
import { announce } from "./page.ts";
import { ask } from "./worker.ts";

/** The bytes come from the worker, so that they hold an edit that is still under way. */
export async function downloadBytes(): Promise<void> {
  download(await ask("bytes"));
  savedCount.value = editCount.value;
}

export async function downloadJson(): Promise<void> {
  download(await ask("json"));
}

export function downloadLayout({ name, reading }: Opened): void {
  download(new File([standalone(reading)], `${name.replace(/(?<=.)\.[^.]*$/, "")}.layout`));
}

export async function copyTypeScript(reading: Reading): Promise<void> {
  const module = import("../layout/typescript.ts").then(({ toTypeScript }) => toTypeScript(reading));
  await copy(module, "layout.ts");
  announce("Copied the layout as a TypeScript module.");
}

export async function copyLink(reading: Reading): Promise<void> {
  const link = toFragment(reading).then((fragment) => `${location.href.replace(/[?#].*/s, "")}#${fragment}`);
  await copy(link, "link.txt");
  announce("Copied a link to the layout. It holds none of the file, and no comments.");
}

/** Where there is no clipboard, as on a page that is not served over HTTPS, the text is downloaded as `name`. */
async function copy(making: Promise<string>, name: string): Promise<void> {
  const text = await making;
  try {
    await navigator.clipboard.writeText(text);
  } catch (cause) {
    download(new File([text], name));
    throw new Error(
      `Cannot use the clipboard: the browser does not allow it, so the text was downloaded as ${name}`,
      { cause },
    );
  }
}

function download(file: File): void {
  const link = Object.assign(document.createElement("a"), {
    href: URL.createObjectURL(file),
    download: file.name,
  });
  link.click();
  // Some browsers read the blob only once the user has chosen where it goes.
  setTimeout(() => URL.revokeObjectURL(link.href), 60_000);
}
