// Times the built app on large files, inside the page. `pnpm bench` runs it; QIO_BROWSER=firefox picks the browser.
import { appendFileSync, mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { loadavg, tmpdir } from "node:os";
import { join } from "node:path";
import { browserName, type Page } from "@qio/platforms/browser";
import { onTestFinished, test } from "vitest";
import { visit } from "../test/browser.ts";
import { readings, readingsLayout } from "./readings.ts";

const BATCH = 100_000;

/** Writes a list of about `megabytes`, and its layout. */
function writeFiles(megabytes: number) {
  const folder = mkdtempSync(join(tmpdir(), "qio-playground-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const [data, layout] = [join(folder, "readings.dat"), join(folder, "readings.layout")];
  const count = Math.ceil((megabytes * 1e6) / readings(0, BATCH).length) * BATCH;
  writeFileSync(layout, readingsLayout);
  writeFileSync(data, Buffer.from(count.toString(16).padStart(8, "0"), "hex"));
  for (let first = 0; first < count; first += BATCH) appendFileSync(data, readings(first, BATCH));
  return { data, layout, count };
}

/** The milliseconds from the next `event` until the first frame in which the tree shows `text`. */
async function time(page: Page, event: string, text: string, act: () => Promise<unknown>): Promise<number> {
  const clock = await page.evaluateHandle(
    ([type, wanted]) => ({
      elapsed: new Promise<number>((resolve) => {
        const watch = (start: number) =>
          document.querySelector("#tree")?.textContent.includes(wanted)
            ? resolve(performance.now() - start)
            : requestAnimationFrame(() => watch(start));
        addEventListener(type, () => watch(performance.now()), { once: true, capture: true });
      }),
    }),
    [event, text],
  );
  await act();
  return Math.round(await clock.evaluate(({ elapsed }) => elapsed));
}

const report = (what: string, figure: unknown) =>
  console.log(`${browserName}: ${what}: ${figure} (load ${loadavg()[0].toFixed(1)})`);

async function open(paths: string[], text: string) {
  const app = await visit();
  const [chooser] = await Promise.all([
    app.page.waitForEvent("filechooser"),
    app.button("Open file").click(),
  ]);
  return { ...app, elapsed: await time(app.page, "change", text, () => chooser.setFiles(paths)) };
}

test("500 MB with a layout", async () => {
  const { data, layout, count } = writeFiles(500);
  const { page, elapsed } = await open([data, layout], "probe 3");
  report("first rows of 500 MB, ms", elapsed);
  const start = performance.now();
  const gaps = await page.evaluate(async () => {
    const tree = document.querySelector("#tree");
    const gaps: number[] = [];
    for (let last = performance.now(); gaps.length < 120; last = performance.now()) {
      tree.dispatchEvent(new WheelEvent("wheel", { deltaY: 100, cancelable: true })) && tree.scrollBy(0, 100);
      await new Promise(requestAnimationFrame);
      gaps.push(Math.round(performance.now() - last));
    }
    return gaps.sort((a, b) => a - b);
  });
  report("frames while scrolling during the scan, median and worst, ms", `${gaps[60]}, ${gaps.at(-1)}`);
  await page.locator(`[role=treeitem][aria-setsize="${count}"]`).first().waitFor({ timeout: 600_000 });
  report("scan to the end, ms", Math.round(performance.now() - start + elapsed));
  report(
    "jump to the last row, ms",
    await time(page, "keydown", `[${count - 1}]`, () => page.locator("#tree").press("End")),
  );
});

test("500 MB with a guess", async () => {
  const { elapsed } = await open([writeFiles(500).data], "probe 3");
  report("first rows of 500 MB with no layout, ms", elapsed);
});

test("an edit in 20 MB", async () => {
  const { data, layout, count } = writeFiles(20);
  const { page, button } = await open([data, layout], "probe 3");
  const size = 4 + readings(0, 1).length * count;
  for (const [place, offset] of [
    ["first", 14],
    ["last", size - 12],
  ] as const) {
    const times = [];
    for (let run = 1; run <= 5; run++) {
      await page.locator(`[role=treeitem][aria-setsize="${count}"]`).first().waitFor();
      await page.getByLabel("Go to offset").fill(String(offset));
      await page.keyboard.press("Enter");
      await page
        .locator(".details code", { hasText: `[${place === "first" ? 0 : count - 1}].probe` })
        .waitFor();
      await page.getByLabel("Value", { exact: true }).fill(`a longer name ${run}`);
      times.push(await time(page, "click", `a longer name ${run}`, () => button("Apply").click()));
      await button("Undo").click();
      await page.getByText(`a longer name ${run}`).first().waitFor({ state: "detached" });
    }
    report(`edits of the ${place} record of ${(size / 1e6).toFixed(0)} MB, ms`, times.join(", "));
  }
});
