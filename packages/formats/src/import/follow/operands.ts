import { attempt, Gap, type Place, quote } from "../gap.ts";
import { builtIn, type Field, flatten, type WireType } from "../layout/item.ts";
import { fieldName } from "../layout/names.ts";
import { fieldTerm, isConstant, unknown } from "../layout/term.ts";
import type { Expression } from "../source/expression.ts";
import { enter, wrapped } from "./enter.ts";
import type { Run } from "./run.ts";
import type { Channel, Value } from "./value.ts";
import { useOf, wireTypeOf } from "./wire-type.ts";

export type Direction = NonNullable<Channel["direction"]>;
export type Site = Pick<Expression, "id" | "text" | "file" | "line">;

/** Adds a field for `operand`. A variable that is read into holds the field from then on, and so does a value that is written. */
export function addField(
  run: Run,
  channel: Channel,
  direction: Direction,
  type: WireType,
  operand: Value,
  site: Site,
): Field {
  if ((channel.direction ?? direction) !== direction)
    throw new Gap(site, `${quote(site.text)} is on a stream that is both read and written`);
  channel.direction = direction;
  const { file, line } = site;
  const name = fieldName(
    operand.name ?? (type.kind === "declared" ? type.declaration.name.replace(/.*::/, "") : "value"),
  );
  const field: Field = {
    kind: "field",
    id: `${run.frame.id}/${site.id}`,
    name,
    isNamed: Boolean(operand.isMember),
    type,
    ...useOf(type),
    file,
    line,
  };
  run.emit(channel, field);
  const term = fieldTerm([field]);
  if (direction === "read") {
    if (operand.within) run.stretch.collections.push(operand.within);
    run.assign(operand, { term, from: field, exactType: operand.exactType });
  } else {
    const written = run.settle(operand.term);
    const isScalar =
      field.use !== "none" && field.use !== "size" && !(type.kind === "builtIn" && type.name === "QFlags");
    if (isConstant(written) && isScalar) field.constant = written;
    else if (written.kind === "unknown") run.store.set(written.key, { term });
    else if (
      written.kind === "binary" &&
      written.right.key === "0" &&
      written.left.kind === "unknown" &&
      field.integer === "bool"
    )
      run.store.set(written.key, { term });
    if (written.kind === "unknown" && (field.use === "size" || field.use === "text"))
      run.store.set(unknown(`${written.key}.size()`, "").key, { term: fieldTerm([field], true) });
  }
  // In C++ a change of format outlasts the operator that makes it, and in a layout it ends with the struct.
  const inner = type.kind === "declared" ? type.declaration.type : undefined;
  if (inner?.kind === "struct") {
    const last = new Map(
      flatten(inner.items).flatMap((item) => (item.kind === "format" ? [[item.setting, item]] : [])),
    );
    for (const change of last.values()) {
      if (change.value === undefined) continue;
      if (isConstant(change.value) && inner.items.includes(change)) run.emit(channel, change);
      else
        run.note(
          site,
          `${change.setting} in the operator for ${quote(site.text)} lasts beyond it in the program, but not in the layout`,
        );
    }
  }
  return field;
}

/** `stream >> operand` or `stream << operand`. */
export function streamOperand(
  run: Run,
  channel: Channel,
  direction: Direction,
  operand: Value,
  site: Site,
): void {
  const block = direction === "write" ? writtenBlock(run, operand, site, "nested", "compressed") : undefined;
  if (block) {
    addField(run, channel, direction, block, operand.packed ?? operand, site);
    return;
  }
  const { type } = operand;
  if (type === undefined)
    throw new Gap(site, `the type of ${quote(site.text)} cannot be found in these sources`);
  const wire = attempt(() => wireTypeOf(run, type, site));
  if (!(wire instanceof Gap)) {
    addField(run, channel, direction, wire, operand, site);
    return;
  }

  // An operator that depends on something outside its own bytes may find it in those that came before.
  const operator =
    wire.finding.remedy?.option === "assume" && run.frame.isStart
      ? run.catalogue.operatorFor(type, site)
      : undefined;
  if (operator === undefined) throw wire;
  const stream = { term: unknown(channel.id, "the stream"), stream: channel };
  wrapped(run, channel, operand, site, () =>
    enter(run, operator.definition, { args: [stream, operand], bindings: operator.bindings }, site),
  );
}

/** The type of a byte array that another stream has written, if `value` is one. */
export function writtenBlock(
  run: Run,
  value: Value,
  place: Place,
  plain: string,
  packed: string,
): WireType | undefined {
  const inner = run.devices.get((value.packed ?? value).key ?? "") ?? (value.packed ?? value).device;
  if (inner?.direction !== "write" || !inner.hasStream) return undefined;
  if (inner.home !== run.stretch && run.stretch.emitted.has(inner))
    throw new Gap(place, "a byte array is still being written where it is used");
  inner.isBlock = true;
  return builtIn(value.packed ? packed : plain, { kind: "struct", items: inner.items });
}
