// class-validator's constraints as JSON Schema's keywords. One that has no exact counterpart is left to the loader.
import type { Constraint } from 'classconf/core/internal';
import { escaped } from './patterns';

/** A JSON Schema, or a part of one. */
export type JsonSchema = Record<string, unknown>;

/* eslint-disable @typescript-eslint/no-explicit-any -- each decorator has arguments of its own */
type Table = Record<string, (first: any, second: any) => JsonSchema | undefined>;
/* eslint-enable @typescript-eslint/no-explicit-any */

const isJson = (value: unknown): boolean => ['string', 'number', 'boolean'].includes(typeof value);
const oneOf = (values: unknown[]): JsonSchema | undefined =>
  values.length > 0 && values.every(isJson) ? { enum: [...new Set(values)] } : undefined;

const VALUES: Table = {
  equals: (value) => oneOf([value]),
  notEquals: (value) => (isJson(value) ? { not: { const: value } } : undefined),
  isIn: (values) => oneOf(values),
  isNotIn: (values) => oneOf(values) && { not: oneOf(values) },
  isEnum: (members, values) => oneOf(values ?? Object.values(members)),
};

const KEYWORDS: Record<'number' | 'string' | 'array' | 'boolean', Table> = {
  boolean: VALUES,
  number: {
    ...VALUES,
    min: (minimum) => (Number.isFinite(minimum) ? { minimum } : undefined),
    max: (maximum) => (Number.isFinite(maximum) ? { maximum } : undefined),
    isPositive: () => ({ exclusiveMinimum: 0 }),
    isNegative: () => ({ exclusiveMaximum: 0 }),
    isInt: () => ({ multipleOf: 1 }),
    isPort: () => ({ minimum: 0, maximum: 65535, multipleOf: 1 }),
    isDivisibleBy: (factor) => (Number.isInteger(factor) && factor > 0 ? { multipleOf: factor } : undefined),
  },
  string: {
    ...VALUES,
    minLength: (minLength) => ({ minLength }),
    maxLength: (maxLength) => ({ maxLength }),
    isLength: (minLength, maxLength) => (maxLength === undefined ? { minLength } : { minLength, maxLength }),
    isNotEmpty: () => ({ minLength: 1 }),
    contains: (part) => ({ pattern: escaped(part) }),
    notContains: (part) => ({ not: { pattern: escaped(part) } }),
    matches: (pattern, flags) =>
      patternOf(new RegExp(pattern, typeof pattern === 'string' ? flags : undefined)),
    isAlpha: (locale) => (locale ? undefined : { pattern: '^[A-Za-z]+$' }),
    isAlphanumeric: (locale) => (locale ? undefined : { pattern: '^[A-Za-z0-9]+$' }),
    // Validators disagree about `format`, so these ask only for what every such value has.
    isEmail: () => ({ pattern: '.@.' }),
    isUuid: () => ({ pattern: '^[\\da-fA-F]{8}(?:-[\\da-fA-F]{4}){3}-[\\da-fA-F]{12}$' }),
  },
  array: {
    arrayMinSize: (minItems) => ({ minItems }),
    arrayMaxSize: (maxItems) => ({ maxItems }),
    arrayNotEmpty: () => ({ minItems: 1 }),
    arrayUnique: (identifier) => (identifier ? undefined : { uniqueItems: true }),
  },
};

/** JSON Schema reads a pattern with the `u` flag and no other. */
function patternOf({ source, flags }: RegExp): JsonSchema | undefined {
  try {
    return /[imsvy]/.test(flags) ? undefined : { pattern: new RegExp(source, 'u').source };
  } catch {
    return undefined;
  }
}

export function constrained(
  schema: JsonSchema,
  kind: keyof typeof KEYWORDS,
  constraints: readonly Constraint[],
): JsonSchema {
  const result = { ...schema };
  const table = KEYWORDS[kind];
  for (const {
    name,
    arguments: [first, second],
  } of constraints) {
    const keywords = (Object.hasOwn(table, name) && table[name]!(first, second)) || {};
    for (const [keyword, value] of Object.entries(keywords)) {
      if (!(keyword in result)) result[keyword] = value;
      else if (keyword.startsWith('min'))
        result[keyword] = Math.max(result[keyword] as number, value as number);
      else if (keyword.startsWith('max'))
        result[keyword] = Math.min(result[keyword] as number, value as number);
      else
        result.allOf = [...((result.allOf as JsonSchema[]) ?? []), { type: schema.type, [keyword]: value }];
    }
  }
  return result;
}

/** One schema that takes all that these do. */
export function union(forms: readonly JsonSchema[]): JsonSchema {
  if (forms.some((form) => Object.keys(form).length === 0)) return {};
  return forms.length === 1 ? forms[0]! : { anyOf: forms };
}
