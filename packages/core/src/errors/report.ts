import { ConfigValidationError } from './errors';
import type { Issue, Origin } from './issue';
import { printable, shorten } from './printable';

export const PRINTED_ISSUES = 100;
const MAX_PATH = 200;
const MAX_COLUMN = 40;

/** An issue, with what is printed around it. */
export interface Finding {
  issue: Issue;
  /** The message without its hint. */
  text: string;
  /** How to set a missing setting. */
  hint?: string;
  docs: readonly string[];
  warning: boolean;
}

/** `config.yaml:4:13`, `environment variable APP__PORT`, or the source's name. */
export function placeOf(
  { source, key, file, line, column }: Origin,
  displayPath: (file: string) => string,
): string {
  if (file !== undefined) {
    const place = [displayPath(file), line, column].filter((part) => part !== undefined).join(':');
    return key === undefined ? place : `${place} (${key})`;
  }
  const within = line === undefined ? '' : `, line ${line}`;
  if (key === undefined) return source === 'default' ? 'the default' : `source "${source}"${within}`;
  if (/^env\d*$/.test(source)) return `environment variable ${key}`;
  return /^argv\d*$/.test(source) ? `argument ${key}` : `${key} in source "${source}"${within}`;
}

/** One error for all the findings: a column of paths, and beside each what is wrong, where, and what it is for. */
export function validationError(
  name: string,
  findings: readonly Finding[],
  { doc, displayPath }: { doc?: string; displayPath: (file: string) => string },
): ConfigValidationError {
  const printed = findings.slice(0, PRINTED_ISSUES);
  const labels = printed.map(({ issue }) => printable(shorten(issue.path, MAX_PATH)) || name);
  const width = Math.max(0, ...labels.map((label) => label.length).filter((length) => length <= MAX_COLUMN));
  const indent = ' '.repeat(width + 4);
  const shownDocs = new Set<string>();
  const rows = printed.map(({ issue, text, hint, docs }, index) => {
    const label = labels[index]!;
    const place = issue.origin && printable(shorten(placeOf(issue.origin, displayPath), MAX_PATH * 2));
    // A section's doc is said once, not under each of its settings.
    const fresh = docs.filter((each) => !shownDocs.has(each) && shownDocs.add(each));
    const details = [place, hint, ...fresh.flatMap((each) => each.split(/\r?\n/).map(printable))];
    const head = label.length > width ? `  ${label}\n${indent}` : `  ${label.padEnd(width)}  `;
    return head + [text, ...details.filter(Boolean)].join(`\n${indent}`);
  });
  const { length } = findings;
  const parts = [`${name} has ${length} problem${length === 1 ? '' : 's'}`, rows.join('\n')];
  if (length > printed.length) parts.push(`  and ${length - printed.length} more`);
  if (doc) parts.push(doc);
  return new ConfigValidationError(
    parts.join('\n\n'),
    findings.map(({ issue }) => issue),
  );
}
