const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

// Asking for random bytes costs as much as making a file, however few they are, so they are fetched in bulk.
const pool = /* @__PURE__ */ new Uint8Array(1024);
let left = 0;

/** Letters and digits that cannot be predicted. */
export function randomCharacters(length: number): string {
  let text = "";
  while (text.length < length) {
    if (left === 0) left = crypto.getRandomValues(pool).length;
    // Six bits give 64 values, and there are 62 characters. Skipping the other two keeps all equally likely.
    text += ALPHABET[pool[--left] & 63] ?? "";
  }
  return text;
}
