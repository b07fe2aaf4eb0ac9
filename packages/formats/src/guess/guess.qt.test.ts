import { qtMajors, runOracle } from "@qio/qt-oracle";
import { describe, expect, test } from "vitest";
import { typesOf } from "../../test/summary.ts";
import { guessLayout } from "../index.ts";

const layouts = {
  message: "qint32; QString; QStringList; QVariantMap;",
  theme: "QString; QFont; QList<QColor>; QString;",
  log: "struct Record { QDateTime; QString; double; }; Record[];",
};

describe.each(qtMajors)("what Qt %i writes", (major) => {
  const formats = [12, 17, major === 5 ? 19 : 20].flatMap((version) =>
    ["big", "little"].map((order) => [version, order]),
  );
  describe.each(formats)("in version %i, %s-endian", (version, byteOrder) => {
    test.each(Object.entries(layouts))("a %s is worked out", (kind, types) => {
      const guess = guessLayout(runOracle("guess", major, [kind, `${version}`, byteOrder]));
      expect({ types: typesOf(guess.layout), byteOrder: guess.byteOrder }).toEqual({ types, byteOrder });
      expect(guess.versions).toContain(version);
    });
  });
});
