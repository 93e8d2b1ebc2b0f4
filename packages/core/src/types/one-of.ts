import { ConfigSchemaError } from '../errors/errors';
import type { ScalarType } from '../schema/schema';

type Choice = string | number | boolean;

/** One of these values, or of an enum's. Case counts only where two differ by it alone. */
export function oneOf<const T extends Choice>(values: readonly T[]): ScalarType<T>;
/** One of an enum's values. */
export function oneOf<const E extends Readonly<Record<string, Choice>>>(values: E): ScalarType<E[keyof E]>;
export function oneOf(values: readonly Choice[] | Readonly<Record<string, Choice>>): ScalarType<Choice> {
  const choices = Array.isArray(values)
    ? [...(values as Choice[])]
    : enumValues(values as Record<string, Choice>);
  if (choices.length === 0) throw new ConfigSchemaError('oneOf needs at least one value');
  return {
    kind: 'scalar',
    name: 'oneOf',
    choices,
    read(text) {
      const word = text.trim();
      const exact = choices.find((choice) => String(choice) === text || String(choice) === word);
      if (exact !== undefined) return exact;
      const alike = choices.filter((choice) => String(choice).toLowerCase() === word.toLowerCase());
      if (alike.length === 1) return alike[0]!;
      throw new Error(`must be one of ${choices.join(', ')}`);
    },
  };
}

/** A numeric enum also maps each number back to its name. */
function enumValues(members: Readonly<Record<string, Choice>>): Choice[] {
  return Object.entries(members)
    .filter(([name, value]) => typeof value !== 'string' || members[value] !== Number(name))
    .map(([, value]) => value);
}
