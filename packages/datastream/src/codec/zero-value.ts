import type { Shape } from "./shape.ts";

/** What a failed read gives when it does not throw: the like of a default-constructed C++ value. */
export function zeroValue(shape: Shape): unknown {
  if (shape.zero) return shape.zero();
  switch (shape.kind) {
    case "boolean":
      return false;
    case "integer":
    case "float":
      return 0;
    case "bigint":
      return 0n;
    case "string":
      return "";
    case "bytes":
      return new Uint8Array(0);
    case "enum":
      return shape.names[0] ?? 0;
    case "optional":
      return undefined;
    case "list":
      return [];
    case "typedArray":
      return shape.from([]);
    case "tuple":
      return shape.items.map(zeroValue);
    case "map":
      return new Map();
    case "struct": {
      const present = [...shape.fields].filter(([, field]) => field.kind !== "optional");
      return Object.fromEntries(present.map(([key, field]) => [key, zeroValue(field)]));
    }
    case "union": {
      const [[tag, first]] = shape.cases;
      return { ...(zeroValue(first) as object), [shape.tag]: tag };
    }
    case "transformed":
      try {
        return shape.conversion.decode(zeroValue(shape.inner));
      } catch {
        // The conversion has no value for the inner zero, and a failed read must not throw here.
        return null;
      }
    default:
      // A recursive type may have no finite zero.
      return null;
  }
}
