import type { Codec } from "../../codec/codec.ts";
import { type BrushInput, QBrush } from "./brush.ts";
import { colorToRgba, rgbColor } from "./color-value.ts";
import { field, type Part, readParts, record, recordShape, withDefaults, writeParts } from "./record.ts";
import { solidBrush } from "./solid-brush.ts";

/** The roles in the order of the bytes. Each has the first version that writes a whole brush for it, and its default. */
const roles = {
  windowText: [2, 0x000000],
  button: [2, 0xefefef],
  light: [2, 0xffffff],
  midlight: [2, 0xcacaca],
  dark: [2, 0x9f9f9f],
  mid: [2, 0xb8b8b8],
  text: [2, 0x000000],
  brightText: [2, 0xffffff],
  buttonText: [2, 0x000000],
  base: [2, 0xffffff],
  window: [2, 0xefefef],
  shadow: [2, 0x767676],
  highlight: [2, 0x308cc6],
  highlightedText: [2, 0xffffff],
  link: [4, 0x0000ff],
  linkVisited: [4, 0xff00ff],
  alternateBase: [4, 0xf7f7f7],
  noRole: [10, 0x000000],
  toolTipBase: [10, 0xffffdc],
  toolTipText: [10, 0x000000],
  placeholderText: [18, 0x000000],
  accent: [21, 0x308cc6],
} as const;

type Role = keyof typeof roles;
type Group<Brush> = { [Name in Role]?: Brush };

/** A brush for each role in each state of a widget. A role that the stream version lacks is left out. */
export type QPalette = Record<"active" | "disabled" | "inactive", Group<QBrush>>;

type PaletteInput = Partial<Record<keyof QPalette, Group<BrushInput>>>;

const roleNames = Object.keys(roles) as Role[];
const qt1Roles: Role[] = ["windowText", "window", "light", "dark", "mid", "text", "base"];
const parts: Part<Group<BrushInput>>[] = [
  ...qt1Roles.map((role) => field(role, solidBrush, 1, 1)),
  ...roleNames.map((role) => field(role, QBrush, roles[role][0])),
];

/** As in Qt, the two newest roles follow older ones unless they are set. */
function defaultBrush(role: Role, given: Group<BrushInput>): BrushInput {
  if (role === "accent" && given.highlight) return given.highlight;
  if (role !== "placeholderText") return { color: rgbColor(roles[role][1]) };
  const text = given.text?.color && colorToRgba(given.text.color);
  return { color: text ? { ...text, alpha: 128 } : rgbColor(roles[role][1], 128) };
}

const group = record<Group<QBrush>, Group<BrushInput>>({
  name: "ColorGroup",
  shape: recordShape({}, Object.fromEntries(roleNames.map((role) => [role, QBrush]))),
  read: (input) => readParts<Group<QBrush>>(input, parts, {}),
  write(output, given) {
    const full = roleNames.map((role) => [role, given[role] ?? defaultBrush(role, given)]);
    writeParts(output, parts, Object.fromEntries(full));
  },
});

/** A palette. A role that is left out on writing is that of `active`, or else of a light grey theme. */
export const QPalette: Codec<QPalette, PaletteInput> = record<QPalette, PaletteInput>({
  name: "QPalette",
  shape: recordShape({}, { active: group, disabled: group, inactive: group }),
  zero: () => ({ active: {}, disabled: {}, inactive: {} }),
  read: (input) => ({
    active: input.read(group, "active"),
    disabled: input.read(group, "disabled"),
    inactive: input.read(group, "inactive"),
  }),
  write(output, { active = {}, disabled = {}, inactive = {} }) {
    for (const [state, own] of Object.entries({ active, disabled, inactive })) {
      const isObject = typeof own === "object" && own !== null;
      output.write(group, isObject ? withDefaults({ ...active }, own) : own, state);
    }
  },
});
