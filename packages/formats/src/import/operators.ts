import { Gap, type Place } from "./gap.ts";
import { type CppType, spell, unify } from "./source/cpp-type.ts";
import { parametersOf, patternOf, theOnly } from "./source/functions.ts";
import type { Program } from "./source/program.ts";
import { type CppFunction, type MacroUse, readsAnyStream } from "./source/scope.ts";
import { addTo, splitOutside } from "./source/text.ts";

/** An `operator>>` or `operator<<` for a `QDataStream`. */
export interface Operator {
  readonly definition: CppFunction;
  /** The type of its operand, in which its template parameters stand for themselves. */
  readonly pattern: CppType;
  readonly bindings?: ReadonlyMap<string, CppType>;
}

/** The stream operators of a program, by the type that they are for. */
export class Operators {
  /** All that have a body, readers first. */
  readonly defined: Operator[] = [];
  readonly #byName = new Map<string, Operator[]>();
  readonly #program: Program;

  constructor(program: Program) {
    this.#program = program;
    for (const definition of program.operators) {
      const [stream, operand, ...more] = parametersOf(definition);
      if (!stream?.isStream || !operand || more.length > 0) continue;
      const operator = { definition, pattern: patternOf(program, definition, operand) };
      // A template for any stream never replaces an operator of Qt's.
      if (readsAnyStream(definition) && !operator.pattern.definition) continue;
      addTo(
        this.#byName,
        definition.templateParameters.includes(operator.pattern.name) ? "" : operator.pattern.name,
        operator,
      );
      if (definition.isDefinition) this.defined.push(operator);
    }
    this.defined.sort((a, b) => Number(isReader(b)) - Number(isReader(a)));
  }

  /** The operator that reads a type, or else the one that writes it. */
  find(type: CppType, place: Place): Operator | undefined {
    const generic = (this.#byName.get("") ?? []).filter(
      ({ definition }) => type.definition?.kind === "enum" && /enum/i.test(definition.constraints ?? ""),
    );
    const matches = [...(this.#byName.get(type.name) ?? []), ...generic].flatMap((operator) => {
      const bindings = new Map<string, CppType>();
      return unify(operator.pattern, type, operator.definition.templateParameters, bindings)
        ? { ...operator, bindings }
        : [];
    });
    if (matches.length === 0) return undefined;
    const rank = (operator: Operator): number =>
      (operator.definition.isDefinition ? 16 : 0) +
      (readsAnyStream(operator.definition) ? 0 : 8) +
      (generic.some(({ definition }) => definition === operator.definition) ? 0 : 4) +
      (operator.bindings?.size ? 0 : 2) +
      Number(isReader(operator));
    const best = Math.max(...matches.map(rank));
    const candidates = matches.filter((operator) => rank(operator) === best);
    if (!candidates[0].definition.isDefinition)
      throw new Gap(place, `the operator for ${spell(type)} is declared, but not defined in these sources`);
    const nearest = this.#program.nearest(
      candidates.map(({ definition }) => definition),
      place,
    );
    const chosen = theOnly(nearest, `the operator for ${spell(type)}`, place);
    return candidates.find(({ definition }) => definition === chosen);
  }

  /** The use of a macro that may define the operators of a type, but could not be expanded. */
  macroFor({ name, alias }: CppType): MacroUse | undefined {
    const isFor = (argument: string): boolean =>
      [name, alias].some((full) => full === argument || full?.endsWith(`::${argument}`));
    return this.#program.unexpanded.find(({ argument }) => splitOutside(argument, ",").some(isFor));
  }
}

function isReader({ definition }: Operator): boolean {
  return definition.name === "operator>>";
}
