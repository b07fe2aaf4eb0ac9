import { localeCodes } from "./locale-codes.ts";

/** A locale as a resource file records it: by the values of QLocale's two enums. */
export interface QtLocale {
  readonly language: number;
  readonly territory: number;
}

const C_LANGUAGE = 1;
const ANY_TERRITORY = 0;

/** Qt's numbers for a locale's name. As in QLocale, a language alone gets its likeliest territory. */
export function findLocale(name: string, qtMajor: 5 | 6): QtLocale {
  if (qtMajor !== 5 && qtMajor !== 6)
    throw new RangeError(`Cannot use ${qtMajor} as qtMajor: it must be 5 or 6`);
  // A POSIX name may end in an encoding or a modifier, as `de_DE.UTF-8` does.
  const tag = String(name)
    .replace(/[.@].*/, "")
    .replaceAll("_", "-");
  if (tag === "C" || tag === "POSIX") return { language: C_LANGUAGE, territory: ANY_TERRITORY };
  const { languages, territories } = localeCodes[qtMajor];
  const { language, region = "" } = parse(tag, name).maximize();
  return {
    // Intl prefers "no" where Qt has "nb".
    language: languages.split(" ").indexOf(language === "no" ? "nb" : language),
    territory: territories.split(" ").indexOf(region),
  };
}

/** How well a variant suits a locale: wholly, by language, as the neutral one, or (0) not at all. */
export function rankVariant(variant: QtLocale, locale: QtLocale): number {
  const isSameLanguage = variant.language === locale.language;
  if (variant.territory !== ANY_TERRITORY)
    return isSameLanguage && variant.territory === locale.territory ? 3 : 0;
  return isSameLanguage ? 2 : Number(variant.language === C_LANGUAGE);
}

function parse(tag: string, name: string): Intl.Locale {
  try {
    return new Intl.Locale(tag);
  } catch (cause) {
    throw new RangeError(`Cannot use "${name}" as a locale: it must be a name such as "de" or "fr-CA"`, {
      cause,
    });
  }
}
