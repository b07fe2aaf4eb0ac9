// The API reference: a page of Markdown for each entry, which TypeDoc makes from the source's doc comments.
import { writeFileSync } from "node:fs";
import { join, resolve } from "node:path";
import { Application, Converter, ReflectionKind } from "typedoc";
import { layers, publicEntries, readManifest, root, sourceEntries } from "../../config/workspace.js";
import { site, staging } from "./places.js";

const packages = layers.map((layer) => {
  const folder = join(root, "packages", layer);
  const entries = publicEntries(folder).filter(({ isInternal }) => !isInternal);
  return { ...readManifest(folder), entries };
});
const entries = packages.flatMap((each) => each.entries);

/** Each package stands for its source, so that a type of a lower layer becomes a link. */
function writeProject() {
  const paths = Object.fromEntries(sourceEntries().map(({ specifier, node }) => [specifier, [node]]));
  const project = {
    extends: join(root, "tooling/config/tsconfig.base.json"),
    compilerOptions: { paths },
    files: entries.map(({ node }) => node),
  };
  const path = join(site, ".cache/tsconfig.json");
  writeFileSync(path, JSON.stringify(project));
  return path;
}

function writeIndex() {
  const sections = packages.map(({ name, description, entries }) => {
    const links = entries.map(({ specifier }) => `- [\`${specifier}\`](/api/${specifier}.md)`);
    return `## ${name}\n\n${description}\n\n${links.join("\n")}\n`;
  });
  const opening = "# API reference\n\nThere is a page for each entry that a program can import.\n";
  writeFileSync(join(staging, "api/index.md"), [opening, ...sections].join("\n"));
}

export async function writeReference() {
  const app = await Application.bootstrapWithPlugins({
    plugin: [import.meta.resolve("typedoc-plugin-markdown")],
    entryPoints: entries.map(({ node }) => node.replaceAll("\\", "/")),
    tsconfig: writeProject(),
    out: join(staging, "api"),
    name: "qio",
    router: "module",
    readme: "none",
    entryFileName: "index.md",
    groupOrder: ["Functions", "Classes", "Variables", "*"],
    excludeInternal: true,
    excludeExternals: true,
    skipErrorChecking: true,
    hidePageHeader: true,
    hideBreadcrumbs: true,
    useHTMLEncodedBrackets: true,
    useHTMLAnchors: true,
    parametersFormat: "table",
    blockTagsPreserveOrder: ["@example"],
    logLevel: "Error",
  });
  app.converter.on(Converter.EVENT_RESOLVE_BEGIN, ({ project }) => {
    for (const module of project.children) {
      const file = resolve(module.sources[0].fullFileName);
      module.name = entries.find(({ node }) => node === file).specifier;
    }
    for (const reflection of Object.values(project.reflections)) {
      // The project has no address for its source.
      reflection.sources = undefined;
      // A class links to its base class, and so need not repeat that one's members, unless the base is private.
      const { inheritedFrom, parent } = reflection;
      if (inheritedFrom && parent.kindOf(ReflectionKind.Class) && parent.extendedTypes?.[0].reflection) {
        project.removeReflection(reflection);
      }
    }
  });
  const project = await app.convert();
  if (project) await app.generateOutputs(project);
  if (!project || app.logger.hasErrors()) throw new Error("Cannot write the API reference: TypeDoc failed");
  writeIndex();
}

export function referenceSidebar() {
  return packages.map(({ name, entries }) => ({
    text: name,
    items: entries.map(({ specifier }) => ({
      text: specifier.slice("@qio/".length),
      link: `/api/${specifier}`,
    })),
  }));
}
