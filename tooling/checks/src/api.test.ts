import { join } from "node:path";
import { expect, test } from "vitest";
import { layers, root } from "../../config/workspace.js";
import { readApi } from "./api.js";

test.each(layers)(
  "the API of %s is documented, and as its report says (update with `pnpm api`)",
  async (layer) => {
    const { report, undocumented } = readApi(join(root, "packages", layer));
    await expect(report).toMatchFileSnapshot(join(root, "tooling/checks/api", `${layer}.md`));
    expect(undocumented).toEqual([]);
  },
);
