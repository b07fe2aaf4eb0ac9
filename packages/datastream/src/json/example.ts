import type { Shape } from "../codec/shape.ts";
import { writtenForm } from "./written/index.ts";

/** An example shows this many values, and then only `…`, so that it fits in a message whatever the type is. */
const MAX_PARTS = 10;

/** JSON text that `fromJson` takes for a shape, to show in a message. */
export function exampleOf(root: Shape): string {
  let budget = MAX_PARTS;
  const join = <Part>(parts: Iterable<Part>, show: (part: Part) => string): string => {
    const shown: string[] = [];
    for (const part of parts) {
      if (budget-- <= 0) return [...shown, "…"].join(", ");
      shown.push(show(part));
    }
    return shown.join(", ");
  };
  const example = (shape: Shape): string => {
    const form = writtenForm(shape);
    if (form) return JSON.stringify(form.example);
    switch (shape.kind) {
      case "null":
      case "any":
        return "null";
      case "boolean":
        return "true";
      case "integer":
      case "float":
        return String(shape.zero?.() ?? 1);
      case "bigint":
        return `"${shape.zero?.() ?? 1}"`;
      case "string":
        return JSON.stringify(shape.zero?.() ?? "text");
      case "bytes":
        return '"00ff"';
      case "enum":
        return JSON.stringify(shape.names[0] ?? 0);
      case "nullable":
      case "optional":
      case "transformed":
        return example(shape.inner);
      case "lazy":
        return "…";
      case "list":
      case "typedArray":
        return `[${shape.item.kind === "lazy" ? "" : join([shape.item], example)}]`;
      case "tuple":
        return `[${join(shape.items, example)}]`;
      case "map": {
        const [key, value] = [shape.key, shape.value].map((part) => join([part], example));
        return key === '"text"' ? `{"key": ${value}}` : `[[${key}, ${value}]]`;
      }
      case "struct": {
        const required = [...shape.fields].filter(([, { kind }]) => kind !== "optional");
        return `{${join(required, ([key, field]) => `${JSON.stringify(key)}: ${example(field)}`)}}`;
      }
      case "union":
        return example([...shape.cases.values()][0]);
      case "variant":
        return variantExample(1);
    }
  };
  return example(root);
}

/** The variant that was most likely meant by a bare JSON value. */
export function variantExample(json: unknown): string {
  const variant = (type: string, value = JSON.stringify(json)): string =>
    `{"type": "${type}", "value": ${value}}`;
  if (json === null) return variant("Invalid");
  if (typeof json === "boolean") return variant("bool");
  if (Number.isFinite(json)) return variant(((json as number) | 0) === json ? "int" : "double");
  if (typeof json === "string") return json.length > 40 ? variant("QString", '"…"') : variant("QString");
  const one = variant("int", "1");
  if (Array.isArray(json))
    return typeof json[0] === "string"
      ? variant("QStringList", '["text"]')
      : variant("QVariantList", `[${one}]`);
  return typeof json === "object" ? variant("QVariantMap", `{"key": ${one}}`) : one;
}
