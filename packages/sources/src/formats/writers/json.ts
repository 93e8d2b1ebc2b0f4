import { at, entriesOf, isCollection, scalarOf, Unwritable } from './data';
import { doubleQuoted, numberText } from './text';

/** Like `JSON.stringify`, but a bigint keeps its digits, and nothing becomes `null` on the quiet. */
export function jsonText(value: unknown, step = '', margin = ''): string {
  if (!isCollection(value)) return scalarText(value);
  const inner = margin + step;
  const members = Array.isArray(value)
    ? Array.from(value, (item, index) => at([String(index)], () => jsonText(item, step, inner)))
    : entriesOf(value).map(({ key, value: child }) =>
        at([key], () => `${doubleQuoted(key)}:${step && ' '}${jsonText(child, step, inner)}`),
      );
  const body =
    step && members.length > 0 ? `\n${inner}${members.join(`,\n${inner}`)}\n${margin}` : members.join();
  return Array.isArray(value) ? `[${body}]` : `{${body}}`;
}

function scalarText(data: unknown): string {
  const value = scalarOf(data);
  if (typeof value === 'string') return doubleQuoted(value);
  if (typeof value !== 'number') return String(value);
  if (!Number.isFinite(value)) throw new Unwritable('JSON has only finite numbers');
  return numberText(value);
}
