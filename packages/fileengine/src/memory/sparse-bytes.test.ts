import fc from "fast-check";
import { expect, test } from "vitest";
import { SparseBytes } from "./sparse-bytes.ts";

test("it holds what a plain array would, across pages and mappings", () => {
  const offset = fc.oneof(fc.nat(14_000), fc.constantFrom(0, 4095, 4096, 4097, 8192));
  const steps = fc.array(
    fc.tuple(fc.constantFrom("write", "resize", "map"), offset, fc.integer({ min: 1, max: 5000 })),
  );
  const property = fc.property(steps, (list) => {
    const sparse = new SparseBytes();
    const model = Buffer.alloc(20_000);
    let size = 0;
    for (const [index, [step, start, length]] of list.entries()) {
      if (step === "write") {
        sparse.write(model.fill(index + 1, start, start + length).subarray(start, start + length), start);
        size = Math.max(size, start + length);
      } else if (step === "resize") {
        sparse.resize(start);
        model.fill(0, start);
        size = start;
      } else if (start + length <= size) {
        const view = sparse.map(start, length).fill(200);
        model.fill(200, start, start + length);
        sparse.unmap();
        view.fill(201);
      }
      const seen = Buffer.alloc(20_000, 0xff);
      expect(seen.subarray(0, sparse.read(seen, 1)).equals(model.subarray(1, size))).toBe(true);
    }
  });
  fc.assert(property, { seed: 5, numRuns: 300 });
});
