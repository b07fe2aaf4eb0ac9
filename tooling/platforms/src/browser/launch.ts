import { existsSync } from "node:fs";
import { delimiter, join } from "node:path";
import { type Browser, chromium, firefox } from "playwright-core";

/** The browser of this test run. Every `*.browser.test.ts` file runs once in each. */
export const browserName: "chromium" | "firefox" =
  process.env.QIO_BROWSER === "firefox" ? "firefox" : "chromium";

/** Playwright's defaults turn off updates and telemetry. These settings stop what remains, and all name look-ups. */
const offline = {
  args: ["--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1", "--no-proxy-server"],
  firefoxUserPrefs: {
    "network.dns.disabled": true,
    "network.trr.mode": 5,
    "network.proxy.type": 0,
    "network.captive-portal-service.enabled": false,
    "dom.push.connection.enabled": false,
    "browser.region.network.url": "",
  },
};

/**
 * Starts the installed browser. Playwright's channel `moz-firefox` drives a stock Firefox over WebDriver BiDi.
 * From version 1.65 on it sends a command that Firefox 153 ESR lacks, which is why Playwright is held at 1.64.
 */
export function launch(timeout: number, isDark = false, quotaBytes?: number): Promise<Browser> {
  if (browserName === "chromium") {
    return chromium.launch({ executablePath: find("CHROMIUM", ["chromium"]), args: offline.args, timeout });
  }
  const firefoxUserPrefs = {
    ...offline.firefoxUserPrefs,
    "dom.events.testing.asyncClipboard": true,
    "ui.systemUsesDarkTheme": Number(isDark),
    "dom.quotaManager.temporaryStorage.fixedLimit": quotaBytes ? quotaBytes / 1024 : -1,
  };
  const executablePath = find("FIREFOX", ["firefox-esr", "firefox"]);
  return firefox.launch({ channel: "moz-firefox", executablePath, firefoxUserPrefs, timeout });
}

function find(variable: string, commands: string[]): string {
  const folders = (process.env.PATH ?? "").split(delimiter);
  const onPath = commands.flatMap((command) => folders.map((folder) => join(folder, command)));
  const path = process.env[variable] || onPath.find(existsSync);
  if (!path) throw new Error(`Cannot find ${browserName}: install ${commands[0]}, or name it in ${variable}`);
  return path;
}
