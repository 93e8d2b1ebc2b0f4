import { isPlainObject } from 'classconf/core/internal';
import type { OutlineEntry } from '../outline';
import { plainValue } from '../yaml-values';
import { at, entriesOf, entryText, hasMembers, inDisabled, scalarOf } from './data';
import { commentLines, doubleQuoted, isPrintable, numberText, spaced } from './text';

/** What YAML 1.1, which many other programs still read, takes for something else than text. */
const OLD_TYPES =
  /^(?:y|n|yes|no|on|off|<<|=|[-+]?(?:0[bx][\da-f_]+|[\d_]+(?::[\d_:]+)?(?:\.[\d_]*)?)|\d{4}-\d\d?-\d\d?(?:[t ].*)?)$/i;

export function yamlDocument(entries: readonly OutlineEntry[]): string[] {
  return spaced(entries.map((entry) => entryLines(entry, '')));
}

/** The mark of a disabled entry stands where that of the outermost one does, so a block is enabled in one go. */
function entryLines(entry: OutlineEntry, margin: string, mark = ''): string[] {
  const start = mark ? mark + margin : entry.disabled ? `${margin}# ` : margin;
  const comment = commentLines(entry.comment).map((line) => (mark + margin + line).trimEnd());
  if (!entry.entries?.length) {
    const text = entry.entries ? ' {}' : entryText(entry, (value) => yamlAfterKey(value, '  ', '  '));
    return [...comment, ...`${yamlKey(entry.key)}:${text}`.split('\n').map((line) => start + line)];
  }
  const children = entry.entries.map((child) =>
    at([entry.key], () =>
      entry.disabled
        ? entryLines(inDisabled(child), mark ? `${margin}  ` : '  ', mark || start)
        : entryLines(child, `${margin}  `),
    ),
  );
  const lines =
    entry.entries.some((child) => child.comment) && !entry.disabled ? spaced(children) : children.flat();
  return [...comment, `${start}${yamlKey(entry.key)}:`, ...lines];
}

/** What follows `key:`: a value on the same line, or a block below it at `margin`. */
function yamlAfterKey(value: unknown, margin: string, step: string): string {
  return hasMembers(value) ? `\n${margin}${yamlBlock(value, margin, step)}` : ` ${yamlInline(value, false)}`;
}

/** A value in block style, whose first line has no margin. */
export function yamlBlock(value: unknown, margin: string, step: string): string {
  if (!hasMembers(value)) return yamlInline(value, false);
  const members = Array.isArray(value)
    ? Array.from(value, (item, index) =>
        at([String(index)], () => `- ${yamlBlock(item, `${margin}  `, step)}`),
      )
    : entriesOf(value).map(({ key, value: child }) =>
        at([key], () => `${yamlKey(key)}:${yamlAfterKey(child, margin + step, step)}`),
      );
  return members.join(`\n${margin}`);
}

/** A value on one line. Between brackets, more text needs quotes. */
export function yamlInline(data: unknown, inFlow: boolean): string {
  if (Array.isArray(data)) return `[${Array.from(data, (item) => yamlInline(item, true)).join(', ')}]`;
  if (isPlainObject(data)) {
    const pairs = entriesOf(data).map(
      ({ key, value }) => `${yamlKey(key, true)}: ${yamlInline(value, true)}`,
    );
    return pairs.length > 0 ? `{ ${pairs.join(', ')} }` : '{}';
  }
  const value = scalarOf(data);
  if (typeof value === 'string') return yamlKey(value, inFlow);
  if (typeof value !== 'number') return String(value);
  if (Number.isNaN(value)) return '.nan';
  return Number.isFinite(value) ? numberText(value) : value > 0 ? '.inf' : '-.inf';
}

export function yamlKey(text: string, inFlow = false): string {
  const isPlain =
    /^(?:[\p{L}\p{N}_/$(+^]|[.~][\w./]|~$)/u.test(text) &&
    !/[:\s]$|:\s|\s#|^\.\.\./.test(text) &&
    !(inFlow && /[,[\]{}]/.test(text)) &&
    isPrintable(text) &&
    plainValue(text) === text &&
    !OLD_TYPES.test(text);
  return isPlain ? text : doubleQuoted(text);
}
