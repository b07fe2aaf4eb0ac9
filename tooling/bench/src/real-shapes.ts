import type { Infer } from "@qio/datastream";
import * as qt from "@qio/datastream/types";
import { times } from "./workloads.ts";

// Two shapes that real programs' files have, and that are harder on JavaScript than regular records. The data is made
// up, from a fixed seed. C++ Qt reads it from qio's bytes, and must write the same bytes back.

/** Gives whole numbers below a bound, the same ones in every run. */
function seeded(seed: number): (bound: number) => number {
  return (bound) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * bound);
  };
}

const words =
  "the of a to and north river stone gate old narrow leads through beneath tower market quiet light".split(
    " ",
  );

function prose(random: (bound: number) => number, length: number): string {
  const chosen: string[] = [];
  for (let size = 0; size < length; size += (chosen.at(-1) as string).length + 1)
    chosen.push(words[random(words.length)]);
  return chosen.join(" ");
}

/** An entry of an index or a catalogue. */
export const Article = qt.struct({ key: qt.QString, title: qt.QString, link: qt.QString, body: qt.QString });

/** 21,000 records in 17 MB. Half have a paragraph, and a quarter of those have characters outside Latin-1. */
export function articles(): Infer<typeof Article>[] {
  const random = seeded(1);
  return times(21_000, (index) => {
    const body = prose(random, random(2) ? 200 + random(750) : random(60));
    return {
      key: `entry-${index}`,
      title: prose(random, 10 + random(40)),
      link: `help/${prose(random, 30 + random(30)).replaceAll(" ", "-")}.html`,
      body: random(4) ? body : `“${body}”`,
    };
  });
}

/** A room of a game's map. */
export const Room = qt.struct({
  id: qt.qint32,
  area: qt.qint32,
  x: qt.qint32,
  y: qt.qint32,
  z: qt.qint32,
  weight: qt.qint32,
  name: qt.QString,
  isLocked: qt.bool,
  userData: qt.QMap(qt.QString, qt.QString),
  specialExits: qt.QMap(qt.QString, qt.qint32),
  exitWeights: qt.QMap(qt.QString, qt.qint32),
  doors: qt.QMap(qt.QString, qt.qint32),
  lineStyles: qt.QMap(qt.QString, qt.qint32),
  exitLocks: qt.QList(qt.qint32),
  stubs: qt.QList(qt.qint32),
});

/** 50,000 records, of whose seven maps and lists one in ten is not empty. */
export function rooms(): Infer<typeof Room>[] {
  const random = seeded(2);
  const few = (): number => (random(10) ? 0 : 1 + random(2));
  const exits = (): Map<string, number> =>
    new Map(["down", "north"].slice(0, few()).map((key) => [key, random(50_000)]));
  return times(50_000, (id) => ({
    id,
    area: id >> 8,
    x: random(200) - 100,
    y: random(200) - 100,
    z: random(3),
    weight: 1,
    name: prose(random, 10 + random(30)),
    isLocked: random(50) === 0,
    userData: new Map(["feature", "terrain"].slice(0, few()).map((key) => [key, prose(random, 8)])),
    specialExits: exits(),
    exitWeights: exits(),
    doors: exits(),
    lineStyles: exits(),
    exitLocks: times(few(), () => random(12)),
    stubs: times(few(), () => random(12)),
  }));
}
