import type { Codec, FormatOptions, UserTypeSource, UserTypes, Version } from "@qio/datastream";
import { LayoutError, parseType } from "@qio/datastream/layout";
import type { SettingsOptions } from "@qio/datastream/settings";
import { QVariant } from "@qio/datastream/types";
import { type FormatName, formatNamed, formatTypes } from "@qio/formats";
import { UsageError } from "./failure.ts";
import { readLayout } from "./layout-file.ts";
import { type ContentFlags, formatOf } from "./options.ts";
import type { Session } from "./session.ts";
import { quoteLine } from "./text-file.ts";

/** Data that a `QDataStream` wrote. */
export interface StreamContent {
  readonly codec: Codec;
  readonly options: FormatOptions;
}

/** What a file holds, and how to read and write it. */
export type Content = StreamContent | { readonly codec?: undefined; readonly options: SettingsOptions };

/** A kind of content that needs no layout. */
export type KnownKind = Exclude<FormatName, "rcc" | "zip">;

/**
 * Checks the flags, before any data is waited for. The function that it gives has the content that they describe, or
 * with neither a layout nor a type, the kind that `recognise` finds. Bytes that came as `@Variant(...)` have a
 * `variantVersion`, and are one variant in that version unless the flags say otherwise.
 */
export function contentOf(
  session: Session,
  flags: ContentFlags,
): (recognise: () => KnownKind, variantVersion?: Version) => Content {
  const { layout: path, type } = flags;
  const userTypes = type === undefined ? undefined : readUserTypes(session, path);
  const known = (kind: KnownKind): Content =>
    kind === "settings"
      ? { options: { userTypes, encoding: flags.encoding, dialect: flags.dialect, limits: flags.limit } }
      : { codec: formatTypes[kind], options: { limits: flags.limit } };
  if (type === "QSettings") return () => known("settings");
  if (type !== undefined && formatNamed(type)?.codec && !userTypes?.[type])
    return () => known(type as KnownKind);
  const codec =
    type === undefined
      ? path !== undefined && readLayout(session, path).layout
      : typeArgument(type, { ...formatTypes, ...userTypes });
  return (recognise, variantVersion) => {
    if (!codec && variantVersion === undefined) return known(recognise());
    const format = formatOf({ streamVersion: variantVersion, ...flags });
    return { codec: codec || QVariant, options: { ...format, userTypes } };
  };
}

/** The types that the layout at `path` declares. */
export function readUserTypes(session: Session, path: string | undefined): UserTypes | undefined {
  return path === undefined ? undefined : readLayout(session, path).layout.types;
}

/** The codec for the argument of `--type`. */
export function typeArgument(type: string, userTypes: UserTypeSource | undefined): Codec {
  try {
    return parseType(type, { userTypes });
  } catch (error) {
    throw error instanceof LayoutError ? new UsageError(error.message + quoteLine(type, error)) : error;
  }
}
