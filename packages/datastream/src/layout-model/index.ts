// What `@qio/formats/generate` needs of the layout compiler. It is for qio's own packages, and may change in any release.
export { describeLayout } from "../layout/describe.ts";
export type * from "../layout/model.ts";
