// Types and class-validator's constraints, in words for the reference.
import {
  describeRules,
  either,
  isDate,
  wordsOf,
  type Constraint,
  type Field,
  type SettingSchema,
  type Shape,
} from 'classconf/core/internal';
import { code, text } from './markdown';

export function typeWords(shape: Shape, setting: SettingSchema): string {
  switch (shape.kind) {
    case 'scalar':
      if (shape.choices) return either(shape.choices.map(literal));
      return shape.name === 'duration' ? `duration (${setting.unit})` : text(shape.name);
    case 'list':
    case 'map':
      return `${shape.kind} of ${typeWords(shape.item, setting)}`;
    case 'anyOf':
      return either(shape.options.map((option) => typeWords(option, setting)));
    default:
      return shape.kind === 'json' ? 'JSON' : 'custom';
  }
}

export function constraintsOf(setting: SettingSchema): Constraint[] {
  return describeRules((setting as Field).rules ?? []);
}

/** What the type says already. */
const IMPLIED = new Set(['isString', 'isNumber', 'isBoolean', 'isArray', 'isObject', 'isDate', 'isDefined']);

const list = (values: unknown): string => either(Object.values(values as object).map(literal));
const count = (amount: unknown, noun: string): string => `${amount} ${noun}${amount === 1 ? '' : 's'}`;

const WORDS: Record<string, (first: unknown, second: unknown) => string> = {
  min: (limit) => `at least ${limit}`,
  max: (limit) => `at most ${limit}`,
  isInt: () => 'a whole number',
  isPositive: () => 'above 0',
  isNegative: () => 'below 0',
  isDivisibleBy: (factor) => `a multiple of ${factor}`,
  minLength: (limit) => `at least ${count(limit, 'character')}`,
  maxLength: (limit) => `at most ${count(limit, 'character')}`,
  isLength: (min, max) =>
    max === undefined ? `at least ${count(min, 'character')}` : `${min} to ${count(max, 'character')}`,
  isNotEmpty: () => 'not empty',
  arrayNotEmpty: () => 'not empty',
  arrayMinSize: (limit) => `at least ${count(limit, 'item')}`,
  arrayMaxSize: (limit) => `at most ${count(limit, 'item')}`,
  arrayUnique: () => 'no item twice',
  arrayContains: (values) =>
    `includes ${Object.values(values as object)
      .map(literal)
      .join(', ')}`,
  arrayNotContains: (values) => `does not include ${list(values)}`,
  matches: (pattern, flags) =>
    `matches ${literal(typeof pattern === 'string' ? `/${pattern}/${flags ?? ''}` : pattern)}`,
  contains: (part) => `contains ${literal(part)}`,
  notContains: (part) => `does not contain ${literal(part)}`,
  equals: (value) => `exactly ${literal(value)}`,
  notEquals: (value) => `not ${literal(value)}`,
  isIn: (values) => `one of ${list(values)}`,
  isNotIn: (values) => `not ${list(values)}`,
  isEnum: (members, values) => `one of ${list(values ?? members)}`,
  minDate: (date) => `not before ${literal(date)}`,
  maxDate: (date) => `not after ${literal(date)}`,
  isEmail: () => 'an email address',
  isUrl: () => 'a URL',
  isUuid: () => 'a UUID',
  isIp: (version) => `an IP${version ? `v${version}` : ''} address`,
  isFqdn: () => 'a domain name',
  isPort: () => 'a port',
};

/** These rules' arguments are values, which a secret must equal or may not. */
const TELLING = /^(?:equals|notEquals|isIn|isNotIn|isEnum|contains|arrayContains)$/;

export function tellsSecret({ name }: Constraint): boolean {
  return TELLING.test(name);
}

export function constraintWords(setting: SettingSchema, secret: boolean): string {
  const phrases = constraintsOf(setting)
    .filter((constraint) => !IMPLIED.has(constraint.name) && !(secret && tellsSecret(constraint)))
    // Decorators run from the last to the first.
    .reverse()
    .map(({ name, arguments: [first, second], each, conditional }) => {
      const words = Object.hasOwn(WORDS, name) ? WORDS[name]!(first, second) : text(wordsOf(name).join(' '));
      return `${each ? 'each ' : ''}${words}${conditional ? ' (in some cases)' : ''}`;
    });
  return [...new Set(phrases)].join('; ');
}

function literal(value: unknown): string {
  if (typeof value === 'function') return 'a computed limit';
  return code(isDate(value) ? value.toISOString() : value === '' ? '""' : String(value));
}
