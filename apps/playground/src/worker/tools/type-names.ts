import { LayoutError, parseType } from "@qio/datastream/layout";
import * as types from "@qio/datastream/types";
import { formatTypes } from "@qio/formats";

/** The templates that only layouts have, or that go by another name in TypeScript. */
const templates = ["QFlags", "QLinkedList", "QQueue", "QStack", "compressed", "rawCompressed", "zlib"];

/** The names of the types that any layout may use. That of a template ends in `<>`. */
export function typeNames(): string[] {
  const parses = (text: string): boolean => {
    try {
      return Boolean(parseType(text));
    } catch (error) {
      if (error instanceof LayoutError) return false;
      throw error;
    }
  };
  const builtIn = Object.entries(types).flatMap(([name, value]) => {
    if (typeof value !== "function") return parses(name) ? [name] : [];
    return parses(`${name}<int>`) || parses(`${name}<int, int>`) ? [`${name}<>`] : [];
  });
  return [...builtIn, ...templates.map((name) => `${name}<>`), ...Object.keys(formatTypes)];
}
