import { subjectOf, type Target, type TargetOptions } from '../load/subject';
import { withReference } from '../reference/markers';
import { reference } from '../reference/reference';
import { UsageError } from '../usage-error';

/** The options of `docs`. */
export interface DocsOptions extends TargetOptions {
  /** The level of the sections' headings: 2 by default. */
  headingLevel?: number;
  /** A page's text. The result is then that page, with the reference between its two markers. */
  page?: string;
}

/** A Markdown reference of every setting. It is made from the class alone, and holds no secret. */
export function docs(target: Target, options: DocsOptions = {}): string {
  const { headingLevel = 2, page } = options;
  if (![1, 2, 3, 4, 5, 6].includes(headingLevel)) throw new UsageError('A heading level is from 1 to 6');
  const markdown = reference(subjectOf(target, options), headingLevel);
  return page === undefined ? markdown : withReference(page, markdown);
}
