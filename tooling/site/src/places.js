import { join } from "node:path";
import { root } from "../../config/workspace.js";

export const site = join(root, "tooling/site");

/** The Markdown that VitePress reads: a copy of the manual, and the generated reference. */
export const staging = join(site, ".cache/pages");

export const output = join(site, "dist");

/** The path under which the site will be served, such as `/qio/`. */
export const base = process.env.SITE_BASE ?? "/";
