export type { BrowserContextOptions, Locator, Page } from "playwright-core";
export { downloadOf } from "./download.ts";
export { browserName } from "./launch.ts";
export { openPage, PATIENCE } from "./page.ts";
export { callModule, openModule, runInBrowser } from "./run-in-browser.ts";
