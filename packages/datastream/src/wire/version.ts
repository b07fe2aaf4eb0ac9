/** The stream version that each Qt release writes by default. Releases that changed nothing share a number. */
export const Version = {
  Qt_1_0: 1,
  Qt_2_0: 2,
  Qt_2_1: 3,
  Qt_3_0: 4,
  Qt_3_1: 5,
  Qt_3_3: 6,
  Qt_4_0: 7,
  Qt_4_1: 7,
  Qt_4_2: 8,
  Qt_4_3: 9,
  Qt_4_4: 10,
  Qt_4_5: 11,
  Qt_4_6: 12,
  Qt_4_7: 12,
  Qt_4_8: 12,
  Qt_4_9: 12,
  Qt_5_0: 13,
  Qt_5_1: 14,
  Qt_5_2: 15,
  Qt_5_3: 15,
  Qt_5_4: 16,
  Qt_5_5: 16,
  Qt_5_6: 17,
  Qt_5_7: 17,
  Qt_5_8: 17,
  Qt_5_9: 17,
  Qt_5_10: 17,
  Qt_5_11: 17,
  Qt_5_12: 18,
  Qt_5_13: 19,
  Qt_5_14: 19,
  Qt_5_15: 19,
  Qt_6_0: 20,
  Qt_6_1: 20,
  Qt_6_2: 20,
  Qt_6_3: 20,
  Qt_6_4: 20,
  Qt_6_5: 20,
  Qt_6_6: 21,
  Qt_6_7: 22,
  Qt_6_8: 22,
  Qt_6_9: 22,
  Qt_6_10: 23,
  Qt_6_11: 24,
  Qt_6_12: 24,
} as const;

/** A stream version: one of the numbers in {@link Version}. */
export type Version = number;

/**
 * The newest stream version, and the last release that is known to write it. It repeats the last line of the table, so
 * that a bundle which only decodes can leave the table out.
 */
export const newest = { version: 24, release: "6.12" } as const;

/** The range of stream versions in words, for messages. */
export const knownVersions: string = `1 (Qt 1.0) to ${newest.version} (Qt ${newest.release})`;

export function isVersion(value: number): boolean {
  return Number.isInteger(value) && value >= 1 && value <= newest.version;
}
