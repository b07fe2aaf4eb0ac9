import type { Tone } from "../../protocol.ts";
import type { Node } from "./node.ts";

/** The tone of each byte from `start` to `end`: that of the outermost value around it that has one. */
export function tonesOf(root: Node, start: number, end: number): Tone[] {
  const tones = new Array<Tone>(end - start).fill("plain");
  const paint = (node: Node, from: number, to: number): void => {
    for (let at = from; at < to; ) {
      const index = node.indexAt(at);
      if (index < 0) {
        at++;
        continue;
      }
      const child = node.child(index);
      const stop = child.isComplete ? Math.min(to, Math.max(child.end, at + 1)) : to;
      const { tone } = child.preview;
      if (tone === "plain") paint(child, at, stop);
      else tones.fill(tone, at - start, stop - start);
      at = stop;
    }
  };
  paint(root, start, end);
  return tones;
}
