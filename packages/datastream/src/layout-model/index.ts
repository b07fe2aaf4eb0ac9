// An internal entry: it is for qio's own packages, and may change in any release.
// It holds what `@qio/formats/generate` needs of the layout compiler.
export { describeLayout } from "../layout/describe.ts";
export type {
  EnumModel,
  ExpressionModel,
  FieldModel,
  FieldSlotModel,
  FormatSlotModel,
  LayoutModel,
  OperandModel,
  TypeModel,
} from "../layout/model.ts";
