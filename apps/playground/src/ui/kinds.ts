import { formats } from "@qio/formats";
import type { Reading } from "../protocol.ts";

/** Each way to read a file, and what to say of it. */
export const kinds = {
  layout: { title: "Stream with a layout", about: "" },
  ...Object.fromEntries(formats.map((format) => [format.name, format])),
} as Record<Reading["kind"], { title: string; about: string }>;
