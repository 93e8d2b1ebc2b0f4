// A setting's several names in a JSON Schema.
import { wordsOf } from 'classconf/core/internal';
import type { JsonSchema } from './keywords';

/** Each name as it is declared, then in camel, snake and kebab case. */
export function spellingsOf(names: readonly string[]): string[] {
  const spellings = names.flatMap((name) => {
    const words = name.includes('.') ? [name] : wordsOf(name);
    const camel = words.map((word, index) => (index === 0 ? word : word[0]!.toUpperCase() + word.slice(1)));
    return [name, camel.join(''), words.join('_'), words.join('-')];
  });
  return [...new Set(spellings)];
}

export function anyPresent(names: readonly string[]): JsonSchema {
  return { anyOf: names.map((name) => ({ properties: { [name]: true }, required: [name] })) };
}

/** The `dependentSchemas` under which an object has at most one of the names. */
export function onlyOne(names: readonly string[]): [string, JsonSchema][] {
  return names.slice(1).map((name, index) => {
    const earlier = names.slice(0, index + 1).map((other) => [other, false]);
    return [name, { properties: Object.fromEntries(earlier) }];
  });
}

/** A key as a part of a `$ref`. */
export function pointerTo(key: string): string {
  return encodeURIComponent(key.replaceAll('~', '~0').replaceAll('/', '~1'));
}
