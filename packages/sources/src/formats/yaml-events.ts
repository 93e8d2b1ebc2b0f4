import { MAX_DEPTH } from 'classconf/core/internal';
import type { Event } from 'js-yaml';
import type { Document } from './syntax';
import { yamlError } from './yaml-errors';

type Yaml = typeof import('js-yaml');

interface Failure {
  reason?: string;
  mark?: { position: number };
}

// js-yaml counts levels in its own way; its limit only has to protect the stack.
const OPTIONS = { maxDepth: MAX_DEPTH + 10 };

const PADDING = ' '.repeat(8);

const OFFSETS = [
  'start',
  'valueStart',
  'valueEnd',
  'anchorStart',
  'anchorEnd',
  'tagStart',
  'tagEnd',
] as const;

/** js-yaml's events for a document, or an error in our words. */
export function yamlEvents(yaml: Yaml, document: Document): Event[] {
  try {
    return yaml.parseEvents(document.text, OPTIONS);
  } catch (error) {
    const { reason, mark } = error as Failure;
    const isAtCloser =
      reason === 'deficient indentation' && /[\]}]/.test(document.text.charAt(mark!.position));
    if (!isAtCloser) throw yamlError(document, reason, mark?.position);
  }
  return withOutdentedClosers(yaml, document);
}

/**
 * People put a closing `]` or `}` right below its key. Other parsers take that, but js-yaml holds to the
 * specification and wants it further in, so it is shown a text in which those lines are.
 */
function withOutdentedClosers(yaml: Yaml, document: Document): Event[] {
  const closers = Array.from(document.text.matchAll(/[\r\n] *[\]}]/g), (match) => match.index + 1);
  const events = parsePadded(yaml, document, closers);
  // A line of a text that only looks like a closer must be judged as it stands.
  const inText = new Set<number>();
  let next = 0;
  for (const event of events) {
    if (!('valueEnd' in event)) continue;
    for (; closers[next]! < event.valueEnd; next++) if (closers[next]! >= event.valueStart) inText.add(next);
  }
  const real = closers.filter((_, index) => !inText.has(index));
  return inText.size === 0 ? events : parsePadded(yaml, document, real);
}

/** Parses with these lines indented, and gives offsets into the text as it is. */
function parsePadded(yaml: Yaml, document: Document, lines: readonly number[]): Event[] {
  const padded = [0, ...lines].map((start, index) => document.text.slice(start, lines[index])).join(PADDING);
  const unpadded = (offset: number): number => {
    let [low, high] = [0, lines.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if (lines[middle]! + middle * PADDING.length < offset) low = middle + 1;
      else high = middle;
    }
    return low === 0 ? offset : Math.max(lines[low - 1]!, offset - low * PADDING.length);
  };
  try {
    const events = yaml.parseEvents(padded, OPTIONS);
    for (const event of events as Partial<Record<(typeof OFFSETS)[number], number>>[]) {
      for (const field of OFFSETS) if (event[field] !== undefined) event[field] = unpadded(event[field]);
    }
    return events;
  } catch (error) {
    const { reason, mark } = error as Failure;
    throw yamlError(document, reason, unpadded(mark?.position ?? 0));
  }
}
