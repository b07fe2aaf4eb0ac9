import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";

const read = (folder, name) => readFileSync(join(folder, name), "utf8").trim();

function noticeOf(folder) {
  const { name, version, license } = JSON.parse(read(folder, "package.json"));
  const file = readdirSync(folder).find((each) => /^licen[cs]e/i.test(each)) ?? "LICENSE";
  return `${name} ${version}, ${license}\n\n${read(folder, file)}`;
}

/** An esbuild plugin that ends the bundle with the licence of everything in it, so that they travel together. */
export const appendNotices = {
  name: "append-notices",
  setup(build) {
    build.onEnd(({ metafile, outputFiles = [] }) => {
      const bundle = outputFiles.find(({ path }) => path.endsWith(".js"));
      if (!bundle) return;
      const paths = Object.keys(metafile.inputs);
      const folders = paths.flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
      const notices = [".", ...new Set(folders.sort())].map(noticeOf);
      // The libraries' own copies of other libraries start with their licences.
      const copies = paths.filter((path) => path.includes("/dist/vendor/"));
      const banners = copies.map((path) => /\/\*! (.*?)\*\//s.exec(read(".", path))[1].trim());
      const text = [...notices, ...banners].join(`\n\n${"-".repeat(80)}\n\n`);
      bundle.contents = Buffer.from(`${bundle.text}\n/*! Licences\n\n${text}\n*/\n`);
    });
  },
};
