import { Gap, quote } from "../gap.ts";
import { builtIn, type Field, type Setting, type WireType } from "../layout/item.ts";
import {
  atEnd,
  FALSE,
  fieldOf,
  integer,
  not,
  plainLength,
  type Term,
  TRUE,
  unknown,
} from "../layout/term.ts";
import { plain } from "../source/cpp-type.ts";
import { forget } from "./lookup.ts";
import { addField, type Site, streamOperand, writtenBlock } from "./operands.ts";
import type { Run } from "./run.ts";
import { type Channel, opaque, type Value } from "./value.ts";

const settings: Readonly<Record<string, Setting>> = {
  version: "setVersion",
  byteOrder: "setByteOrder",
  floatingPointPrecision: "setFloatingPointPrecision",
};
/** What a new stream starts with. Its version is that of the program's Qt, which the sources do not tell. */
const defaults = { setByteOrder: FALSE, setFloatingPointPrecision: TRUE } as const;
const raw = (count?: Term): WireType => ({ kind: "array", item: builtIn("char"), count });
const settingOf = (run: Run, channel: Channel, setting: string): Term | undefined =>
  run.store.get(`${channel.id}:${setting}`)?.term;

/** The channel of a device, or of a byte array that is no field. */
export function channelOf(run: Run, source: Value, site: Site): Channel {
  const key = source.key ?? source.term.key;
  let channel = source.device ?? run.devices.get(key);
  // A channel that an earlier branch or round opened has ended with it.
  if (channel === undefined || !run.isOpen(channel)) {
    channel = run.open(key, site);
    run.devices.set(key, channel);
  }
  return channel;
}

/** A new `QDataStream` over `source`: a device, a byte array, or the contents of a field. */
export function openStream(run: Run, source: Value | undefined, site: Site): Channel | undefined {
  const bytes = source?.packed ?? source;
  const field = bytes && fieldOf(bytes.term);
  if (field && source) return openBlock(run, field, source.packed !== undefined, site);
  if (bytes?.from && bytes.type?.name === "QByteArray") {
    if (!run.frame.isStart) return undefined;
    run.note(
      site,
      "the stream reads bytes that the program has converted, so the layout describes them after that",
    );
  }
  const channel = bytes ? channelOf(run, bytes, site) : run.open(`${run.frame.id}/${site.id}`, site);
  if (channel.hasStream) startAfresh(run, channel, channel, site);
  return Object.assign(channel, { hasStream: true, isPacked: source?.packed !== undefined });
}

/** Describes the contents of a field of bytes. Where that cannot be done, the field stays bytes, which is never wrong. */
function openBlock(run: Run, field: Field, isPacked: boolean, site: Site): Channel | undefined {
  const outer = [...run.stretch.emitted.keys(), ...run.stretch.opened].find((channel) =>
    run.itemsOf(channel).includes(field),
  );
  const { type } = field;
  const isRest = type.kind === "array" && type.count === undefined;
  if (outer && isRest && !isPacked && run.itemsOf(outer).at(-1) === field) {
    run.itemsOf(outer).pop();
    startAfresh(run, outer, outer, site);
    return Object.assign(outer, { hasStream: true });
  }
  const size = type.kind === "array" && type.count && !isPacked ? fieldOf(type.count) : undefined;
  const items = outer ? run.itemsOf(outer) : [];
  const isSized = size?.integer !== undefined && items[items.indexOf(field) - 1] === size;
  const isByteArray = type.kind === "builtIn" && type.name === "QByteArray";
  if (!outer || !run.world.opensBlocks || !(isByteArray || isSized || (isRest && isPacked))) {
    if (run.world.opensBlocks)
      run.note(site, `${field.name} is left as bytes, though ${quote(site.text)} looks into it`);
    return undefined;
  }
  const inner = Object.assign(run.open(field.id, site), { hasStream: true, isBlock: true });
  const contents: WireType = { kind: "struct", items: inner.items };
  if (isSized) items.splice(items.indexOf(size), 1);
  field.type = isSized
    ? builtIn("nested", contents, builtIn(size.integer as string))
    : builtIn(isRest ? "rawCompressed" : isPacked ? "compressed" : "nested", contents);
  outer.hasStream = true;
  run.hasOpenedBlock = true;
  startAfresh(run, outer, inner, site);
  return inner;
}

/** A new stream has the default format, whereas a layout goes on in the format that `earlier` has. */
export function startAfresh(run: Run, earlier: Channel, channel: Channel, { file, line }: Site): void {
  for (const [setting, value] of Object.entries(defaults)) {
    if ((settingOf(run, earlier, setting) ?? value).key === value.key) continue;
    run.emit(channel, { kind: "format", setting: setting as Setting, value, file, line });
    run.store.set(`${channel.id}:${setting}`, { term: value });
  }
  if (settingOf(run, earlier, "setVersion"))
    run.freshStreams.push({ channel, after: channel.items.length, file, line });
}

export function isStreamMethod(name: string): boolean {
  return /^(?:(?:set)?(?:[vV]ersion|[bB]yteOrder|[fF]loatingPointPrecision|[sS]tatus|[dD]evice)|(?:read|write|skip)(?:RawData|Bytes)|\w+Transaction|atEnd)$/.test(
    name,
  );
}

/** A method of `QDataStream`. */
export function streamMethod(
  run: Run,
  object: Value,
  name: string,
  args: readonly Value[],
  site: Site,
): Value {
  const channel = object.stream as Channel;
  const [first, second] = args;
  const { file, line } = site;
  if (Object.hasOwn(settings, name)) {
    const term = settingOf(run, channel, settings[name]);
    return term
      ? { term, type: plain("qint32") }
      : {
          term: unknown(`${channel.id}.${name}`, site.text),
          type: plain("qint32"),
          saved: settings[name],
          name,
        };
  }
  if (Object.values<string>(settings).includes(name) && first) {
    const setting = name as Setting;
    const isRestored = first.saved === setting && run.settle(first.term).kind === "unknown";
    const isCompiled = /Qt_DefaultCompiledVersion/.test(first.term.key);
    const value = isRestored || isCompiled ? undefined : run.require(first.term, "the format", site);
    if (value || settingOf(run, channel, setting))
      run.emit(channel, { kind: "format", setting, value, file, line });
    if (value) run.store.set(`${channel.id}:${setting}`, { term: value });
    else run.store.delete(`${channel.id}:${setting}`);
    return opaque(run.frame, site);
  }
  switch (name) {
    case "status":
      return { term: FALSE };
    case "commitTransaction":
      return { term: TRUE };
    case "rollbackTransaction":
      run.store.set(`$rewound${channel.id}`, { term: TRUE });
      return opaque(run.frame, site);
    case "device":
      return { ...opaque(run.frame, site), device: channel };
    case "setDevice":
      return setDevice(run, object, first, site);
    case "operator>>":
    case "operator<<":
      streamOperand(run, channel, name === "operator>>" ? "read" : "write", first, site);
      return object;
    case "readBytes":
    case "writeBytes":
      addField(
        run,
        channel,
        name === "readBytes" ? "read" : "write",
        builtIn("QByteArray"),
        { ...first, term: opaque(run.frame, site).term },
        site,
      );
      if (name === "readBytes" && second) forget(run, second, `${site.id}`);
      return object;
    case "readRawData":
    case "writeRawData":
    case "skipRawData":
    case "atEnd":
      return deviceMethod(run, channel, name.replace("RawData", ""), args, site);
    default:
      if (/^(?:(?:re)?setStatus|(?:start|abort)Transaction|unsetDevice)$/.test(name))
        return opaque(run.frame, site);
      throw new Gap(site, `${quote(site.text)} uses the stream in a way that is not followed`);
  }
}

function setDevice(run: Run, object: Value, device: Value | undefined, site: Site): Value {
  const channel = object.stream as Channel;
  if (device === undefined || device.term.key === "0") return object;
  if (run.positionOf(channel)) throw new Gap(site, `${quote(site.text)} moves the stream to another device`);
  const key = device.key ?? device.term.key;
  const known = device.device ?? run.devices.get(key);
  if (known && known !== channel && run.positionOf(known))
    run.assign(object, { ...object, stream: openStream(run, device, site) });
  else run.devices.set(key, channel);
  return object;
}

/** The methods of `QIODevice` that move in the data or depend on where it ends. */
export const movesInData: RegExp =
  /^(?:read(?:All|Line)?|write|skip|seek|reset|(?:un)?getChar|putChar|atEnd|bytesAvailable)$/;

/** A method of the device under a stream. */
export function deviceMethod(
  run: Run,
  channel: Channel,
  name: string,
  args: readonly Value[],
  site: Site,
): Value {
  const [first, second] = args;
  const size = (value: Value): Term => run.require(value.term, "the number of bytes", site);
  const end = atEnd(run.positionOf(channel) ?? channel.id);
  if (name === "atEnd") return { term: end, type: plain("bool") };
  if (name === "bytesAvailable")
    return { ...opaque(run.frame, site), term: unknown(`left:${end.key}`, site.text), more: not(end) };
  if (name === "readAll" || (name === "read" && args.length === 1)) {
    const result = {
      ...opaque(run.frame, site, plain("QByteArray")),
      key: `${run.frame.id}/${site.id}:data`,
      name: "data",
    };
    addField(run, channel, "read", raw(first && size(first)), result, site);
    return run.load(result);
  }
  if (first && (name === "skip" || name === "read")) {
    const count = size(second ?? first);
    addField(run, channel, "read", raw(count), second ? first : { term: count, name: "skipped" }, site);
    // Bytes that are read straight into a number or a struct have the machine's own order and padding.
    if (
      second &&
      !/^(?:char|quint8|QByteArray)$/.test(
        first.exactType?.name ?? first.type?.args[0]?.name ?? first.type?.name ?? "",
      )
    )
      forget(run, first, `${site.id}`);
    return { term: count };
  }
  if (first && name === "write") {
    const block = writtenBlock(run, first, site, "", "rawCompressed");
    const isWhole = !second && first.term.kind !== "literal";
    if (block?.kind === "builtIn" && isWhole) {
      channel.hasStream = true;
      addField(run, channel, "write", block.name ? block : block.args[0], first.packed ?? first, site);
      return opaque(run.frame, site);
    }
    const length = second?.term ?? unknown(`${first.term.key}.size()`, `${first.name}.size()`);
    const isText = plainLength(first.term) !== undefined;
    const count = isText && !second ? integer(first.term.key.length - 2) : size({ term: length });
    const field = addField(
      run,
      channel,
      "write",
      raw(count),
      { ...first, term: opaque(run.frame, site).term },
      site,
    );
    if (isText && count.key === `${first.term.key.length - 2}`) field.constant = first.term;
    return { term: count };
  }
  const isAtStart = run.positionOf(channel) === undefined;
  if (
    !movesInData.test(name) ||
    (isAtStart && (name === "reset" || (name === "seek" && first?.term.key === "0")))
  )
    return opaque(run.frame, site);
  throw new Gap(site, `${quote(site.text)} moves in the data in a way that a layout cannot express`);
}
