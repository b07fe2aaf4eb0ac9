import { attempt, Gap, quote } from "../gap.ts";
import { fieldsIn } from "../layout/item.ts";
import { FALSE, fieldOf, TRUE } from "../layout/term.ts";
import { type CppType, classOf, integerOf, plain } from "../source/cpp-type.ts";
import { type ExpressionOf, spellName } from "../source/expression.ts";
import { isOverridden, ownerOf, parametersOf } from "../source/functions.ts";
import type { CppFunction } from "../source/scope.ts";
import { wordsOf } from "../source/text.ts";
import { forEachClass } from "./dispatch.ts";
import { type Arguments, bindingsFor, enter, isRunning, resultOf, wrapped } from "./enter.ts";
import { cast, nameAfter } from "./hints.ts";
import { libraryFunction, libraryMethod, unknownResult } from "./library.ts";
import { dereference, forget, localNamed, memberOf, mentionsStream } from "./lookup.ts";
import { addField, type Site, streamOperand } from "./operands.ts";
import { definitionOf, fitting, functionsNamed, methodsOf } from "./overloads.ts";
import { basesOf, containerOf } from "./qt-types.ts";
import { isQuery } from "./queries.ts";
import type { Run } from "./run.ts";
import { channelOf, deviceMethod, isStreamMethod, movesInData, openStream, streamMethod } from "./streams.ts";
import { type Channel, opaque, pointeeOf, SUBJECT, type Value } from "./value.ts";

const deviceType = /^Q(?:IODevice|(?:Save|Temporary)?File|FileDevice|Buffer|\w*Socket|NetworkReply)$/;
const isDevice = (run: Run, value: Value): boolean =>
  Boolean(value.device ?? run.devices.get(value.key ?? ""));

export function call(run: Run, expression: ExpressionOf<"call">): Value {
  const { callee } = expression;
  const { self } = run.frame;
  if (
    callee.kind === "name" &&
    /^(?:Q_(?:UNUSED|ASSERT(?:_X)?|CHECK_PTR)|assert)$/.test(callee.name) &&
    !/>>/.test(expression.text)
  )
    return opaque(run.frame, expression);
  const holder = callee.kind === "member" ? run.evaluate(callee.object) : undefined;
  const args = expression.args.map((argument) => run.evaluate(argument));
  if (callee.kind === "member" && holder) {
    const object = callee.isArrow ? dereference(run, holder) : holder;
    const name = callee.name.replace(/.*::/, "");
    if (object.stream && methodsOf(run, object.type, name).length === 0)
      return streamMethod(run, object, name, args, expression);
    const isOpen = run.frame.isStart && deviceType.test(object.type?.name ?? "") && movesInData.test(name);
    if (object.device || isOpen)
      return deviceMethod(run, channelOf(run, object, expression), name, args, expression);
    if (name === "d_func" && object.type) return privateOf(run, object);
    const scope = classOf(object.type);
    if (
      holder.either &&
      scope &&
      name === callee.name &&
      args.some(({ stream }) => stream) &&
      isOverridden(run.program, scope, name)
    )
      return forEachClass(run, holder, expression, (pointer, site) => {
        const own = callee.isArrow ? dereference(run, pointer) : pointer;
        const methods = methodsOf(run, classOf(own.exactType) ? own.exactType : own.type, name);
        return callFunction(run, methods, { args, self: own }, callee, site);
      });
    const owner =
      name === callee.name
        ? classOf(object.exactType)
          ? object.exactType
          : object.type
        : run.type(callee.name.slice(0, -name.length - 2));
    const candidates = methodsOf(run, owner, name);
    if (candidates.length > 0)
      return callFunction(run, candidates, { args, self: object }, callee, expression);
    refuseStream(run, args, name, expression);
    return libraryMethod(run, object, name, callee.typeArguments, args, expression);
  }
  const lambda = callee.kind === "name" ? localNamed(run, callee.name)?.lambda : run.evaluate(callee).lambda;
  if (lambda && (args.some(({ stream }) => stream) || !isRunning(run, lambda.definition)))
    return enter(run, lambda.definition, { args, closure: lambda.frame }, expression);
  if (callee.kind !== "name" || localNamed(run, callee.name)) {
    refuseStream(run, args, callee.text, expression);
    return opaque(run.frame, expression);
  }

  const name = callee.name.replace(/.*::/, "");
  if (/^operator(?:<<|>>)$/.test(name) && args.length === 2 && args[0].stream) {
    streamOperand(run, args[0].stream, name === "operator>>" ? "read" : "write", args[1], expression);
    return args[0];
  }
  const own = self && run.load(self);
  // A class may inherit from QDataStream.
  if (own?.stream && isStreamMethod(name) && methodsOf(run, own.type, name).length === 0)
    return streamMethod(run, own, name, args, expression);
  if (name === "d_func" && self?.type) return privateOf(run, self);
  const type = run.type(spellName(callee));
  if (type && isType(type)) {
    if (args.length === 1 && !args[0].stream && type.name !== "QDataStream" && !classOf(type))
      return cast(run, args[0], type, false);
    if (args.length === 0 && integerOf(type)) return { term: FALSE, type };
    const object = {
      ...opaque(run.frame, expression, type),
      key: `${run.frame.id}/${expression.id}:object`,
      exactType: type,
      name,
    };
    return { ...construct(run, object, args, expression), key: undefined };
  }
  const overrides =
    name === callee.name && classOf(self?.exactType) ? methodsOf(run, self?.exactType, name) : [];
  const named = functionsNamed(run, callee.name);
  const isVirtual = named.some(
    ({ prefix, rest }) => /\bvirtual\b/.test(prefix) || /^[^{]*\boverride\b/.test(rest),
  );
  const candidates = isVirtual && overrides.length > 0 ? overrides : named;
  const isMethod =
    candidates.some((found) => ownerOf(run.program, found)?.kind === "class") &&
    !candidates.some(({ prefix }) => /\bstatic\b/.test(prefix));
  if (candidates.length > 0)
    return callFunction(
      run,
      candidates,
      { args, self: isMethod && self ? run.load(self) : undefined },
      callee,
      expression,
    );
  if (!/^(?:std::(?:make_|ref|move|forward)|QSharedPointer<)/.test(callee.name))
    refuseStream(run, args, callee.name, expression);
  if (self && containerOf(run.program, self.type) && name === callee.name && !/^(?:q[A-Z]|Q)/.test(name))
    return libraryMethod(run, run.load(self), name, [], args, expression);
  return libraryFunction(run, callee.name, callee.typeArguments, args, expression);
}

function isType({ name, definition }: CppType): boolean {
  if (definition) return definition.kind !== "namespace";
  return /^(?:qu?int\d+|bool|char|float|double|size_t|(?:unsigned )?long|Q(?!\w*Literal$|_|T_)[A-Z]\w*(?:::[A-Z]\w*)?|Qt::[A-Z]\w*|QLatin1Literal|std::(?:vector|pair|string))$/.test(
    name,
  );
}

function isObject(type: CppType | undefined): boolean {
  const own = pointeeOf(type) ?? type;
  return (
    own !== undefined &&
    (classOf(own) !== undefined || /^(?:Q(?!DataStream|Flags)[A-Z]\w+|std::\w+)$/.test(own.name))
  );
}

/** The object that Qt's `d_func()` gives. */
function privateOf(run: Run, object: Value): Value {
  const type = run.type(`${object.type?.name}Private`);
  return { ...memberOf(run, object, "d"), type: type && plain("*", type) };
}

/** Fails if a function that cannot be followed gets the stream. */
function refuseStream(run: Run, args: readonly Value[], name: string, site: Site): void {
  const uses = ({ stream, device, lambda }: Value): boolean =>
    Boolean(stream ?? device) || (lambda !== undefined && mentionsStream(run, lambda.definition.rest));
  if (args.some(uses)) definitionOf(run, [], name, site);
}

/** Runs the constructor of `object`, if it matters. */
export function construct(run: Run, object: Value, args: readonly Value[], site: Site): Value {
  const { type } = object;
  const [first] = args;
  if (type?.name === "QDataStream")
    run.assign(object, { ...object, stream: first?.stream ?? openStream(run, first, site) });
  else if (type?.name === "QBuffer" && first) {
    if (fieldOf(first.term) || first.packed) run.assign(object, first);
    else run.assign(object, { ...object, device: channelOf(run, first, site) });
  } else if (/^Q\w+Iterator$/.test(type?.name ?? "") && first)
    run.assign(object, { term: FALSE, over: first });
  else if (
    first &&
    integerOf(first.type) &&
    /^(?:Q(?:Vector|List|ByteArray)|std::vector)$/.test(type?.name ?? "")
  )
    run.assign({ ...object, key: `${object.key}.size()` }, { term: first.term });
  else {
    const name = type?.name.replace(/.*::/, "") ?? "";
    const candidates = methodsOf(run, type, name);
    if (candidates.length > 0 && args.length > 0) {
      const { from } = callFunction(
        run,
        candidates,
        { args, self: object },
        { name, typeArguments: [] },
        site,
      );
      return { ...run.load(object), from: run.load(object).from ?? from };
    }
    refuseStream(run, args, name, site);
    if (args.length === 1)
      run.assign(object, {
        ...object,
        from: first.from,
        exactType: pointeeOf(type) ? first.exactType : object.exactType,
        either: pointeeOf(type) && first.either,
      });
  }
  return run.load(object);
}

/** A call of a function that the sources declare. It is followed if it may use a stream, or if it is trivial. */
function callFunction(
  run: Run,
  all: readonly CppFunction[],
  given: Arguments,
  callee: { name: string; typeArguments: readonly string[] },
  site: Site,
): Value {
  const { args, self } = given;
  const name = callee.name.replace(/.*::/, "");
  const candidates = fitting(run, all, args);
  const channel = args.find(({ stream }) => stream)?.stream;
  const scope = classOf(self?.type);
  const isUncertain = (): boolean =>
    scope !== undefined &&
    name === callee.name &&
    !classOf(self?.exactType) &&
    isOverridden(run.program, scope, name);
  const argumentsFor = ({ templateParameters }: CppFunction): Arguments => {
    const types = callee.typeArguments
      .slice(0, templateParameters.length)
      .map((text) => run.type(text) ?? plain(text));
    return { ...given, bindings: new Map(types.map((type, index) => [templateParameters[index], type])) };
  };
  if (channel) {
    if (isUncertain() || (candidates.length > 0 && candidates.every(({ rest }) => /=\s*0$/.test(rest))))
      throw new Gap(
        site,
        `${quote(site.text)} is a virtual call, so what it streams depends on the object's class`,
      );
    if (self?.key === SUBJECT && scope && name === callee.name && isOverridden(run.program, scope, name))
      run.isPolymorphic = true;
    const definition = definitionOf(run, candidates, name, site);
    return callWithStream(run, channel, definition, argumentsFor(definition), site);
  }

  const definition = attempt(() => definitionOf(run, candidates, name, site));
  if (definition instanceof Gap) refuseStream(run, args, name, site);
  else if (
    !isRunning(run, definition) &&
    (mayStream(run, definition, given) || (isQuery(run, definition, args, self) && !isUncertain()))
  ) {
    const result = enter(
      run,
      definition,
      { ...argumentsFor(definition), isQuery: !mayStream(run, definition, given) },
      site,
    );
    const described = unknownResult(run, name, self, args, site, result.type);
    return {
      ...result,
      term: result.term.kind === "unknown" ? { ...result.term, text: site.text } : result.term,
      // What a factory makes is no conversion of its tag, so it must not give the tag its name.
      from: result.either ? undefined : (result.from ?? described.from),
      name: described.name,
      isMember: described.isMember,
    };
  }

  for (const found of candidates) {
    for (const [index, { isReference, isConst, name: parameter }] of parametersOf(found)
      .slice(0, args.length)
      .entries()) {
      if (isReference && !isConst) forget(run, args[index], `${site.id}`);
      else if (/^(?:tmp|temp|[a-z]\d?$)/.test(args[index].from?.name ?? "") && parameter.length > 1)
        nameAfter(run, { ...args[index], within: undefined, name: parameter, isMember: true }, args[index]);
    }
    for (const [, member] of self
      ? found.rest.matchAll(/(?<![.>\w])(?:this->)?(\w+)\s*(?:[-+|&]?=(?!=)|\+\+|--)/g)
      : [])
      if (self && run.store.has(`${self.key}.${member}`))
        forget(run, memberOf(run, self, member), `${site.id}`);
  }
  const types = candidates.map((found) => resultOf(run, found, bindingsFor(run, found, argumentsFor(found))));
  return unknownResult(
    run,
    name,
    self,
    args,
    site,
    types.every((type) => type?.name === types[0]?.name) ? types[0] : undefined,
  );
}

/** Whether a function that does not get a stream may use one all the same: through a member, a device or a byte array. */
function mayStream(run: Run, definition: CppFunction, { args, self }: Arguments): boolean {
  const { rest } = definition;
  if (
    args.some(
      (argument) =>
        isDevice(run, argument) || (argument.lambda && mentionsStream(run, argument.lambda.definition.rest)),
    )
  )
    return true;
  const hasBytes = args.some(
    (argument) =>
      /^Q(?:ByteArray|Buffer)$/.test(argument.type?.name ?? "") &&
      fieldOf((argument.packed ?? argument).term),
  );
  const hasFile =
    run.frame.isStart && args.some(({ type }) => deviceType.test((pointeeOf(type) ?? type)?.name ?? ""));
  if ((hasBytes || hasFile) && /\bQDataStream\b/.test(rest)) return true;
  if (self?.type && basesOf(run.program, self.type).some(({ name }) => name === "QDataStream")) return true;
  const scope = classOf(self?.type);
  const streams = (scope ? run.program.lineage(scope) : []).flatMap(({ entities }) =>
    [...entities].filter(([, [entity]]) => entity.kind === "variable" && /\bQDataStream\b/.test(entity.text)),
  );
  if (streams.length === 0) return false;
  return wordsOf(rest).some((word) => streams.some(([name]) => name === word) || scope?.functions.has(word));
}

/** A function that needs nothing but the stream and one object is a type of its own. Any other is read in place. */
function callWithStream(
  run: Run,
  channel: Channel,
  definition: CppFunction,
  call: Arguments,
  site: Site,
): Value {
  const { self, args } = call;
  const objects = [...(self ? [self] : []), ...args.filter(({ stream }) => !stream)];
  const bindings = bindingsFor(run, definition, call);
  const resultType = resultOf(run, definition, bindings);
  const made =
    objects.length === 0 && isObject(resultType)
      ? { ...opaque(run.frame, site, resultType), key: `${run.frame.id}/${site.id}:result` }
      : undefined;
  const subject =
    made ??
    objects.find(({ type }) => classOf(pointeeOf(type) ?? type)) ??
    objects.find(({ type, key }) => key && isObject(type));
  const isPart = [run.frame.self?.key, SUBJECT].some(
    (key) => key && (subject?.key === key || subject?.key === `${key}.d`),
  );
  const isAlone = objects.length <= 1 && args.length === parametersOf(definition).length;
  const isRecursive = isRunning(run, definition);
  if (isAlone && ((subject && !isPart && definition.templateParameters.length === 0) || isRecursive)) {
    const declaration = run.catalogue.ofFunction(
      definition,
      self && (classOf(self.exactType) ? self.exactType : self.type),
    );
    const { gap, direction = channel.direction ?? "read", result } = declaration;
    const isUsable =
      isRecursive || !/^(?:bool|qu?int\d+)$/.test(resultType?.name ?? "") || result !== undefined;
    if (gap && gap.remedy?.option !== "assume")
      throw new Gap(site, `it needs ${declaration.name}, which is left out`, gap.remedy);
    // One field needs no struct around it.
    const isSmall =
      declaration.type?.kind === "struct" &&
      fieldsIn(declaration.type.items).length < 2 &&
      !isRecursive &&
      !declaration.isRecursive;
    declaration.isRecursive ||= isRecursive;
    if (!gap && isUsable && !isSmall) {
      const target = subject ?? objects[0] ?? opaque(run.frame, site);
      const from = addField(run, channel, direction, { kind: "declared", declaration }, target, site);
      if (made) return { ...run.load(made), key: undefined, from };
      return resultType?.name === "QDataStream"
        ? { term: TRUE, stream: channel }
        : {
            term: result ?? (resultType?.name === "bool" ? TRUE : opaque(run.frame, site).term),
            type: resultType,
          };
    }
  }
  const step = (): Value => enter(run, definition, call, site);
  return subject && !isPart ? wrapped(run, channel, subject, site, step) : step();
}
