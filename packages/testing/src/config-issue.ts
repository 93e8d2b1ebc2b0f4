import { AssertionError } from 'node:assert';
import type { Issue, IssueCode, Origin } from 'classconf/core';
import { checkOptions, isThenable, messageOf, placeOf } from 'classconf/core/internal';
import { nodeHost } from 'classconf/internal';

/** What an issue must have. A field that is left out may be anything. */
export interface ExpectedIssue {
  /** The issue's code. */
  code?: IssueCode;
  /** Its path, as in `servers[0].host`. */
  path?: string;
  /** A part of the message, or a pattern. */
  message?: string | RegExp;
  /** Fields that its origin must have. */
  origin?: Partial<Origin>;
}

/** The matcher's type, to add to an `expect` that doesn't use the global `jest.Matchers`. */
export interface ConfigMatchers<R = void> {
  /** Passes if a function throws, or an error or list holds, an issue like this. */
  toHaveConfigIssue(expected: ExpectedIssue): R;
}

declare global {
  // eslint-disable-next-line @typescript-eslint/no-namespace -- jest and vitest both read their matchers from it
  namespace jest {
    // eslint-disable-next-line @typescript-eslint/no-empty-object-type
    interface Matchers<R> extends ConfigMatchers<R> {}
  }
}

const CODES: IssueCode[] = ['missing', 'unknown', 'type', 'invalid', 'conflict', 'deprecated', 'notice'];

/** The matcher, for `expect.extend`. Importing classconf/testing adds it to an `expect` that is global. */
export function toHaveConfigIssue(
  received: unknown,
  expected: ExpectedIssue,
): { pass: boolean; message(): string } {
  checkOptions(expected, { code: CODES, path: true, message: true, origin: true }, 'toHaveConfigIssue');
  const issues = issuesIn(received);
  const pass = issues.some((issue) => fits(issue, expected));
  const message = (): string => {
    const { inspect } = require('node:util') as typeof import('node:util');
    const wanted = `Expected ${pass ? 'no' : 'an'} issue like ${inspect(expected, { breakLength: Infinity })}`;
    if (issues.length === 0) return `${wanted}, but there were none`;
    return [`${wanted}. The issues were:\n`, ...issues.map(describe)].join('\n');
  };
  return { pass, message };
}

/** `toHaveConfigIssue` for runners with no `expect`, such as node:test. */
export function assertConfigIssue(received: unknown, expected: ExpectedIssue): true {
  const { pass, message } = toHaveConfigIssue(received, expected);
  if (!pass) throw new AssertionError({ message: message(), stackStartFn: assertConfigIssue });
  // `assert.rejects` wants this from a function that checks its error.
  return true;
}

/** Anything else throws, under `.not` too: a load that broke in another way has shown nothing about its issues. */
function issuesIn(received: unknown): readonly Issue[] {
  let subject = received;
  if (typeof received === 'function') {
    try {
      subject = received();
      if (!isThenable(subject)) return [];
    } catch (error) {
      subject = error;
    }
  }
  if (isThenable(subject)) {
    subject.then(undefined, () => undefined);
    throw new TypeError('A promise has no issues yet: use await expect(promise).rejects, or assert.rejects');
  }
  const issues: unknown = Array.isArray(subject) ? subject : (subject as { issues?: unknown })?.issues;
  if (Array.isArray(issues) && issues.every((issue) => CODES.includes(issue?.code))) return issues;
  const { name, stack } = Object(subject) as Partial<Error>;
  // Any other value may hold secrets, so only its type is shown.
  const got = stack === undefined ? typeof subject : `${name}: ${messageOf(subject)}`;
  const wanted = 'Expected a ConfigValidationError, a function that throws one, or a list of issues';
  throw new TypeError(`${wanted}, but got ${got}`, stack === undefined ? undefined : { cause: subject });
}

function fits(issue: Issue, { code, path, message, origin = {} }: ExpectedIssue): boolean {
  return (
    (code === undefined || issue.code === code) &&
    (path === undefined || issue.path === path) &&
    (message === undefined ||
      (typeof message === 'string' ? issue.message.includes(message) : issue.message.search(message) >= 0)) &&
    Object.entries(origin).every(([field, value]) => issue.origin?.[field as keyof Origin] === value)
  );
}

function describe({ code, path, message, origin }: Issue): string {
  const place = origin ? ` (${placeOf(origin, nodeHost.displayPath)})` : '';
  return `  ${code} at ${path || 'the root'}: ${message}${place}`;
}

(globalThis as { expect?: { extend?(matchers: object): void } }).expect?.extend?.({ toHaveConfigIssue });
