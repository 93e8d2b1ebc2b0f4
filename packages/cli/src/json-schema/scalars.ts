// The forms in which a file can give a single value. The declared type decides, so `"8080"` is a port too.
import { isBuiltIn, type Constraint, type ScalarType } from 'classconf/core/internal';
import { constrained, type JsonSchema } from './keywords';
import { anyWord, TEXT, whole } from './patterns';

const SAFE = { minimum: Number.MIN_SAFE_INTEGER, maximum: Number.MAX_SAFE_INTEGER };
const NUMBERS: Record<string, JsonSchema> = {
  number: { type: 'number' },
  integer: { type: 'integer', ...SAFE },
  bigint: { type: 'integer' },
  port: { type: 'integer', minimum: 0, maximum: 65535 },
  duration: { type: 'number', minimum: 0 },
  size: { type: 'integer', minimum: 0 },
};
const UNQUOTED: JsonSchema[] = [{ type: 'number' }, { type: 'boolean' }];

/** What a type's text looks like, where that is known. */
export function textPattern(type: ScalarType): string | undefined {
  if (type.choices) return anyWord(type.choices.map(String));
  return isBuiltIn(type) ? TEXT[type.name] : undefined;
}

export function scalarForms(type: ScalarType, constraints: readonly Constraint[]): JsonSchema[] {
  const pattern = textPattern(type);
  const text: JsonSchema = { type: 'string', ...(pattern && { pattern: whole(pattern) }) };
  if (type.choices) return [{ enum: withUnquoted(type.choices) }, text];
  if (!isBuiltIn(type)) return [text, ...UNQUOTED];
  switch (type.name) {
    case 'boolean':
      return [constrained({ type: 'boolean' }, 'boolean', constraints), { enum: [0, 1] }, text];
    case 'string':
      return stringForms(constrained(text, 'string', constraints));
    case 'url':
      return [constrained(text, 'string', constraints)];
    // Its constraints are about the absolute path, which is not the text.
    case 'path':
      return [{ type: 'string', pattern: '\\S' }, ...UNQUOTED];
    case 'date':
      return [text, { type: 'integer', minimum: 10000101, maximum: 99991231 }];
    default:
      return [constrained(NUMBERS[type.name]!, 'number', constraints), text];
  }
}

/** `version: 1.10` is text to the loader. An editor sees a number, and can't check its text. */
function stringForms(text: JsonSchema): JsonSchema[] {
  if (!text.enum) return [text, ...UNQUOTED];
  const unquoted = withUnquoted(text.enum as string[]).filter((value) => typeof value !== 'string');
  return unquoted.length > 0 ? [text, { enum: unquoted }] : [text];
}

/** The values, and what a format makes of each without its quotes. */
function withUnquoted(values: readonly (string | number | boolean)[]): unknown[] {
  const unquoted = values.map((value) => {
    if (typeof value !== 'string') return value;
    if (/^(?:true|false)$/i.test(value)) return value.toLowerCase() === 'true';
    return /^-?\d+(?:\.\d+)?$/.test(value) ? Number(value) : value;
  });
  return [...new Set([...values, ...unquoted])];
}
