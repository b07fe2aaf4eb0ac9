/** What the value in progress has used of the limits that hold for all of it, through every block inside it. */
export interface Budgets {
  /** Its share of `limits.maxEmptyItems`. */
  emptyItems: number;
  /** Its share of `limits.maxInflatedBytes`. */
  inflatedBytes: number;
  /** The memory that it was allowed when that was last worked out. The allowance grows as bytes are read. */
  memoryGranted: number;
  /** What is left of `memoryGranted`. Below zero, it is time to work that out again. */
  memoryLeft: number;
}

export function copyBudgets(from: Budgets, to: Budgets): void {
  to.emptyItems = from.emptyItems;
  to.inflatedBytes = from.inflatedBytes;
  to.memoryGranted = from.memoryGranted;
  to.memoryLeft = from.memoryLeft;
}
