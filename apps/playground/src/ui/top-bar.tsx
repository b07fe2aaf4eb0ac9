import { FolderOpen, ShieldCheck, SunMoon } from "lucide-preact";
import type { JSX } from "preact";
import { useRef } from "preact/hooks";
import logo from "../logo.svg";
import { samples } from "../samples.ts";
import { browse } from "../state/files.ts";
import { openFiles, openPath } from "../state/opening.ts";
import { tab } from "../state/page.ts";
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
        <SampleMenu />
        <PasteButton />
        <OpenButton />
        <ThemeButton />
      </div>
    </header>
  );
}

function SampleMenu(): JSX.Element {
  const menu = useRef<HTMLDivElement>(null);
  const place = ({ currentTarget }: { currentTarget: HTMLElement }): void => {
    const { left, bottom } = currentTarget.getBoundingClientRect();
    Object.assign(menu.current?.style ?? {}, {
      left: `min(${left}px, 100vw - 20rem)`,
      top: `${bottom + 6}px`,
    });
  };
  return (
    <>
      <button type="button" class="dropdown" popovertarget="samples" onClick={place}>
        Samples
      </button>
      <div id="samples" class="menu" popover="auto" ref={menu}>
        {samples.map(({ name, title }) => (
          <button key={name} type="button" popovertarget="samples" onClick={() => openPath(`mem:/${name}`)}>
            {title} <code>{name}</code>
          </button>
        ))}
      </div>
    </>
  );
}

function OpenButton(): JSX.Element {
  const input = useRef<HTMLInputElement>(null);
  const open = ({ currentTarget }: { currentTarget: HTMLInputElement }): void => {
    openFiles([...(currentTarget.files ?? [])]);
    // Otherwise picking the same file again would be no change.
    currentTarget.value = "";
  };
  return (
    <>
      <button type="button" class="primary" onClick={() => input.current?.click()}>
        <FolderOpen /> Open file
      </button>
      <input type="file" multiple hidden ref={input} onChange={open} />
    </>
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
