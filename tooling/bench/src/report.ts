const round = (value: number): string => value.toFixed(value < 10 ? 2 : value < 100 ? 1 : 0);

export function printHeader(): void {
  console.log("| work | qio | beside | result | target | met |\n|---|---|---|---|---|---|");
}

function row(work: string, ours: string, peer: string, result: string, target = "", met = true): void {
  console.log(
    `| ${work} | ${ours} | ${peer} | ${result} | ${target} | ${met ? target && "yes" : "**no**"} |`,
  );
}

/** Reports how many times as fast as a peer qio is: at least `target`, if there is one. */
export function faster(work: string, ours: number, peer: string, theirs: number, target = 0): void {
  const ratio = theirs / ours;
  row(
    work,
    `${round(ours)} ms`,
    `${peer}, ${round(theirs)} ms`,
    `${round(ratio)}× as fast`,
    target ? `≥ ${target}` : "",
    ratio >= target,
  );
}

/** Reports that qio should take at most `target` times a peer's time. */
export function within(work: string, ours: number, peer: string, theirs: number, target: number): void {
  const ratio = ours / theirs;
  row(
    work,
    `${round(ours)} ms`,
    `${peer}, ${round(theirs)} ms`,
    `${round(ratio)}× the time`,
    `≤ ${target}`,
    ratio <= target,
  );
}

/** Reports an amount that should stay below `target`. */
export function below(work: string, amount: number, unit: string, target: number): void {
  row(work, `${round(amount)} ${unit}`, "", "", `≤ ${target} ${unit}`, amount <= target);
}
