import { FolderOpen, ShieldCheck, SunMoon } from "lucide-preact";
import type { JSX } from "preact";
import logo from "../logo.svg";
import { samples } from "../samples.ts";
import { browse } from "../state/files.ts";
import { openFiles, openPath } from "../state/opening.ts";
import { tab } from "../state/page.ts";
import { pickFiles } from "../state/picking.ts";
import { Menu } from "./menu.tsx";
import { PasteButton } from "./paste-button.tsx";

export function TopBar(): JSX.Element {
  return (
    <header class="top-bar">
      <h1>
        <img src={logo} alt="" width="26" height="26" />
        qio <span>playground</span>
      </h1>
      <nav class="segments" aria-label="Views">
        <button type="button" aria-pressed={tab.value === "inspect"} onClick={() => (tab.value = "inspect")}>
          Inspect
        </button>
        <button type="button" aria-pressed={tab.value === "files"} onClick={() => browse()}>
          Files
        </button>
      </nav>
      <p class="promise">
        <ShieldCheck /> Nothing leaves your browser
      </p>
      <div class="actions">
        <Menu label="Samples">
          {samples.map(({ name, title }) => (
            <button key={name} type="button" onClick={() => openPath(`mem:/${name}`)}>
              {title} <code>{name}</code>
            </button>
          ))}
        </Menu>
        <PasteButton />
        <button type="button" class="primary" onClick={() => pickFiles().then(openFiles)}>
          <FolderOpen /> Open file
        </button>
        <ThemeButton />
      </div>
    </header>
  );
}

function ThemeButton(): JSX.Element {
  const toggle = (): void => {
    const { dataset } = document.documentElement;
    const isDark = dataset.theme
      ? dataset.theme === "dark"
      : matchMedia("(prefers-color-scheme: dark)").matches;
    dataset.theme = isDark ? "light" : "dark";
  };
  return (
    <button type="button" class="quiet" aria-label="Switch between light and dark" onClick={toggle}>
      <SunMoon />
    </button>
  );
}
