// What becomes of a reader's issues: warnings are given once, and errors are thrown or collected.
import { isThenable, validationError, warningText, type Finding, type Issue } from 'classconf/core/internal';
import { nodeHost } from '../host';

const NAME = 'The configuration';

export class Outcomes {
  readonly #warned = new Set<string>();
  #collected: Finding[] | undefined;

  readonly warn = (issue: Issue): void => {
    const text = warningText(issue, nodeHost);
    if (!this.#warned.has(text)) nodeHost.warn(text, issue.code);
    this.#warned.add(text);
  };

  /** True if there is no error, and false if the errors were collected. */
  passes(findings: readonly Finding[], name = NAME): boolean {
    for (const { issue, warning } of findings) if (warning) this.warn(issue);
    const errors = findings.filter(({ warning }) => !warning);
    if (errors.length === 0) return true;
    if (!this.#collected) throw validationError(name, errors, nodeHost);
    this.#collected.push(...errors);
    return false;
  }

  collect<R>(fn: () => R): R {
    if (this.#collected) return fn();
    const collected: Finding[] = (this.#collected = []);
    let result: R | undefined;
    try {
      result = fn();
    } catch (error) {
      // Code that was handed `undefined` for a missing value may well trip over it. The issues are the cause.
      if (collected.length === 0) throw error;
    } finally {
      this.#collected = undefined;
    }
    if (collected.length === 0) return result as R;
    if (isThenable(result)) result.then(undefined, () => undefined);
    const distinct = new Map(collected.map((finding) => [JSON.stringify(finding.issue), finding]));
    throw validationError(NAME, [...distinct.values()], nodeHost);
  }
}
