/** An offset, then bytes that are as far apart as in `xxd`, `hexdump -C` or Wireshark, then perhaps their text. */
const linePattern =
  /^([\da-f]{4,8})(?:: +| {2,})((?:[\da-f]{2} ){7}[\da-f]{2} {2}(?:[\da-f]{2} ?\b){1,8}|(?:[\da-f]{2} ?){1,32})/i;

/** The digits of a dump that starts at offset 0, without its offsets and text. Not set if `text` is no dump. */
export function hexOfDump(text: string): string | undefined {
  if (!/^0{4,8}(?:: | {2,}[\da-f]{2} )/i.test(text)) return undefined;
  let digits = "";
  for (const [index, line] of text.split("\n").entries()) {
    const [, offset = line, bytes = ""] = linePattern.exec(line.trim()) ?? [];
    if (Number(`0x${offset.trim()}`) * 2 !== digits.length) {
      const advice = "paste a whole dump with no lines left out, as hexdump -Cv gives";
      throw new SyntaxError(`Cannot read line ${index + 1} of the dump: it does not follow on; ${advice}`);
    }
    digits += bytes.replaceAll(" ", "");
  }
  return digits;
}
