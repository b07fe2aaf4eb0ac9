import { attempt, Gap, type Place, quote } from "../gap.ts";
import { builtIn, type Field, flatten, type WireType } from "../layout/item.ts";
import { fieldName } from "../layout/names.ts";
import { fieldTerm, isConstant, not, truth, unknown, unknownIn } from "../layout/term.ts";
import { integerOf } from "../source/cpp-type.ts";
import type { Expression } from "../source/expression.ts";
import { enter, isRunning, wrapped } from "./enter.ts";
import type { Run } from "./run.ts";
import { type Channel, pointeeOf, type Value } from "./value.ts";
import { enumStoredAs, useOf, wireTypeOf } from "./wire-type.ts";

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
  if (run.settle(run.flag(`$rewound${channel.id}`)).key !== "0")
    throw new Gap(site, `${quote(site.text)} reads the same bytes again, after rollbackTransaction()`);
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
  if (operand.within) run.stretch.collections.push(operand.within);
  if (direction === "read" && operand.isBase && type.kind === "declared") {
    for (const [member, inner] of type.declaration.members ?? [])
      run.assign({ term, key: `${operand.key}.${member}` }, { term: fieldTerm([field, inner]) });
  } else if (direction === "read") {
    run.assign(operand, { term, from: field, exactType: operand.exactType });
  } else {
    const written = run.settle(operand.term);
    const isScalar =
      field.use !== "none" && field.use !== "size" && !(type.kind === "builtIn" && type.name === "QFlags");
    if (isConstant(written) && isScalar) {
      field.constant = written;
      endList(run, channel, field);
    } else if (written.kind === "unknown") run.store.set(written.key, { term });
    else if (field.use === "integer" && unknownIn(written)) {
      run.store.set(`?${written.key}`, { term });
      if (truth(written) === written) run.store.set(`?${not(written).key}`, { term: not(term) });
    }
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

/** A constant after a list with no count is its sentinel, if each item starts with a value of the same type. */
function endList(run: Run, channel: Channel, { type, constant }: Field): void {
  const items = run.itemsOf(channel);
  const list = items.at(-2);
  if (list?.kind !== "field" || list.type.kind !== "array" || !constant || !run.uncounted.has(list)) return;
  const { item } = list.type;
  const head = item.kind === "struct" ? item.items[0] : { ...list, type: item };
  if (
    head.kind !== "field" ||
    head.type.kind !== "builtIn" ||
    type.kind !== "builtIn" ||
    head.type.name !== type.name
  )
    return;
  list.type = { ...list.type, until: { type, value: constant } };
  run.uncounted.delete(list);
  items.pop();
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
  const named = operand.enumType && integerOf(type) && enumStoredAs(run, operand.enumType, type.name);
  const wire = named || attempt(() => wireTypeOf(run, type, site));
  if (!(wire instanceof Gap)) {
    if (
      wire.kind === "declared" &&
      wire.declaration.isPolymorphic &&
      (!operand.exactType || operand.isBase) &&
      !pointeeOf(type)
    )
      throw new Gap(
        site,
        `what ${quote(site.text)} streams depends on its class, since its operator makes a virtual call`,
      );
    addField(run, channel, direction, wire, operand, site);
    return;
  }

  // An operator that depends on something outside its own bytes may find it in those that came before.
  const operator =
    wire.finding.remedy?.option === "assume" ? run.catalogue.operatorFor(type, site) : undefined;
  if (operator === undefined || isRunning(run, operator.definition)) throw wire;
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
