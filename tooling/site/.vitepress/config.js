import { defineConfig } from "vitepress";
import { referenceSidebar } from "../src/api.js";
import { manualSidebar } from "../src/manual.js";
import { base, output, site, staging } from "../src/places.js";

/** The anchors that GitHub gives to headings, so that one link works in both places. */
const slugify = (title) =>
  title
    .toLowerCase()
    .replace(/[^\w -]/g, "")
    .replaceAll(" ", "-");

export default defineConfig({
  title: "qio",
  description: "Qt's I/O stack for TypeScript",
  base,
  srcDir: staging,
  outDir: output,
  cacheDir: `${site}/.cache/vite`,
  head: [["link", { rel: "icon", href: "data:," }]],
  markdown: { anchor: { slugify } },
  vite: { build: { chunkSizeWarningLimit: 2000 } },
  themeConfig: {
    nav: [
      { text: "Tutorial", link: "/docs/tutorial" },
      { text: "Recipes", link: "/docs/recipes/", activeMatch: "^/docs/recipes/" },
      { text: "API", link: "/api/", activeMatch: "^/api/" },
      // The playground is a page of its own, which the site's router must not try to load.
      { text: "Playground", link: "/playground/", target: "_self" },
    ],
    sidebar: { "/api/": referenceSidebar(), "/": manualSidebar() },
    outline: [2, 3],
    search: { provider: "local" },
  },
});
