const SPECIAL = 0x01000000;

/** Runs of keys with consecutive codes, by the names that Qt's portable text gives them. */
const runs: [first: number, names: string[]][] = [
  [0x20, ["Space"]],
  [SPECIAL, "Esc,Tab,Backtab,Backspace,Return,Enter,Ins,Del,Pause,Print,SysReq,Clear".split(",")],
  [SPECIAL + 0x10, "Home,End,Left,Up,Right,Down,PgUp,PgDown".split(",")],
  [SPECIAL + 0x24, "CapsLock,NumLock,ScrollLock".split(",")],
  [SPECIAL + 0x30, Array.from({ length: 35 }, (_, index) => `F${index + 1}`)],
  [SPECIAL + 0x55, ["Menu"]],
  [SPECIAL + 0x58, ["Help"]],
  [SPECIAL + 0x61, "Back,Forward,Stop,Refresh".split(",")],
  [SPECIAL + 0x70, "Volume Down,Volume Mute,Volume Up".split(",")],
  [SPECIAL + 0x80, "Media Play,Media Stop,Media Previous,Media Next,Media Record,Media Pause".split(",")],
  [SPECIAL + 0x90, "Home Page,Favorites,Search,Standby,Open URL".split(",")],
];

const named = runs.flatMap(([first, names]) => names.map((name, index) => [first + index, name] as const));
const keyNames = new Map(named);
const keyCodes = new Map(named.map(([code, name]) => [name.toLowerCase(), code]));

/** In the order that Qt prints them. */
const modifiers = new Map([
  ["Meta+", 0x10000000],
  ["Ctrl+", 0x04000000],
  ["Alt+", 0x08000000],
  ["Shift+", 0x02000000],
  ["Num+", 0x20000000],
]);
const MODIFIER_BITS = 0x3e000000;

/** A letter's key has the code of its capital. */
function characterCode(character: string): number | undefined {
  if (!/^[\p{L}\p{N}\p{P}\p{S}]$/u.test(character)) return undefined;
  const capital = character.toUpperCase();
  return (capital.length === character.length ? capital : character).codePointAt(0);
}

/** A key and its modifiers as text, such as `Ctrl+S`. A key with no name is its code in hexadecimal. */
export function formatKey(combination: number): string {
  const key = (combination & ~MODIFIER_BITS) >>> 0;
  const held = [...modifiers].map(([prefix, bit]) => (combination & bit ? prefix : "")).join("");
  const character = key <= 0x10ffff ? String.fromCodePoint(key) : "";
  return (
    held + (keyNames.get(key) ?? (characterCode(character) === key ? character : `0x${key.toString(16)}`))
  );
}

/** The reverse of {@link formatKey}, for any case and any order of modifiers; `undefined` for other text. */
export function parseKey(text: string): number | undefined {
  let held = 0;
  let rest = text;
  for (let turn = 0; turn < modifiers.size; turn++) {
    for (const [prefix, bit] of modifiers) {
      if (rest.slice(0, prefix.length).toLowerCase() !== prefix.toLowerCase()) continue;
      held |= bit;
      rest = rest.slice(prefix.length);
    }
  }
  const key = /^0x[\da-f]{1,8}$/i.test(rest)
    ? Number(rest)
    : (keyCodes.get(rest.toLowerCase()) ?? characterCode(rest));
  return key === undefined ? undefined : (held | key) >>> 0;
}
