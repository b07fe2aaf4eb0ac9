import { readFileSync } from "node:fs";
import type { Page } from "playwright-core";
import { browserName } from "./launch.ts";

/** Does something that makes the page offer a file, and gives that file. */
export async function downloadOf(
  page: Page,
  action: () => Promise<void>,
): Promise<{ name: string; bytes: Uint8Array }> {
  if (browserName === "chromium") {
    const [download] = await Promise.all([page.waitForEvent("download"), action()]);
    return { name: download.suggestedFilename(), bytes: new Uint8Array(readFileSync(await download.path())) };
  }
  // Playwright is not told when Firefox downloads a blob, so there the blob is caught as its link is clicked.
  const caught = await page.evaluateHandle(catchNextBlob);
  await action();
  const [name, dataUrl] = await caught.evaluate(({ file }) => file);
  return { name, bytes: new Uint8Array(Buffer.from(dataUrl.slice(dataUrl.indexOf(",") + 1), "base64")) };
}

/** Runs in the page. */
function catchNextBlob(): { file: Promise<[name: string, dataUrl: string]> } {
  const blobs = new Map<string, Blob>();
  const { createObjectURL } = URL;
  const { click } = HTMLElement.prototype;
  URL.createObjectURL = (blob) => {
    const url = createObjectURL(blob);
    blobs.set(url, blob as Blob);
    return url;
  };
  const file = new Promise<[string, string]>((resolve) => {
    HTMLAnchorElement.prototype.click = function () {
      URL.createObjectURL = createObjectURL;
      HTMLAnchorElement.prototype.click = click;
      const reader = new FileReader();
      reader.onload = () => resolve([this.download, String(reader.result)]);
      reader.readAsDataURL(blobs.get(this.href) as Blob);
    };
  });
  return { file };
}
