const ALPHABET = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789";

// Asking for random bytes costs as much as making a file, however few they are, so they are fetched in bulk.
const pool = /* @__PURE__ */ new Uint8Array(1024);
let left = 0;

/** Letters and digits that cannot be predicted. */
export function randomCharacters(length: number): string {
  let text = "";
  while (text.length < length) {
    if (left === 0) left = crypto.getRandomValues(pool).length;
    // Six bits have two values too many. Passing over those keeps every character equally likely.
    text += ALPHABET[pool[--left] & 63] ?? "";
  }
  return text;
}
