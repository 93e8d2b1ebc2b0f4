import {
  ConfigError,
  ConfigFileError,
  ConfigSourceError,
  ConfigValidationError,
  UnsupportedFormatError,
  type Issue,
} from 'classconf/core';
import { DryRun } from '../load/dry-run';
import type { InputOptions } from '../load/inputs';
import type { Target } from '../load/subject';
import { UsageError } from '../usage-error';

/** What `check` found. */
export interface CheckResult {
  /** Empty if the settings load. A file or store that can't be read is one `invalid` issue with an empty path. */
  issues: Issue[];
  /** What would not stop a load, such as an old name. */
  warnings: Issue[];
  /** What `load` would have thrown. Its message is the report for people. */
  error?: ConfigError;
}

/** Loads and validates as the application would, but creates no file and leaves the manager as it is. */
export async function check(target: Target, options: InputOptions = {}): Promise<CheckResult> {
  const warnings: Issue[] = [];
  const onWarning = (issue: Issue): void => {
    warnings.push(issue);
    options.onWarning?.(issue);
  };
  try {
    await new DryRun(target, { ...options, onWarning }).load();
    return { issues: [], warnings };
  } catch (error) {
    if (!(error instanceof ConfigError) || error instanceof UsageError) throw error;
    return { issues: issuesOf(error), warnings, error };
  }
}

export function issuesOf(error: ConfigError): Issue[] {
  if (error instanceof ConfigValidationError) return [...error.issues];
  const issue: Issue = { code: 'invalid', path: '', message: error.message };
  if (error instanceof ConfigSourceError) issue.origin = { source: error.source };
  if (error instanceof UnsupportedFormatError) issue.origin = { source: 'file', file: error.path };
  if (error instanceof ConfigFileError) {
    const { path: file, line, column } = error;
    issue.origin = { source: 'file', file, ...(line && { line }), ...(column && { column }) };
  }
  // The origin says where, so the message need not.
  if (issue.origin?.file && error.message.startsWith(issue.origin.file)) {
    issue.message = error.message.slice(issue.origin.file.length).replace(/^[:\d]*: /, '');
  }
  return [issue];
}
