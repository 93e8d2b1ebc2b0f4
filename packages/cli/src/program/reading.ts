// The commands that load settings and show them.
import { ConfigError } from 'classconf/core';
import { check, issuesOf, type CheckResult } from '../commands/check';
import { diff } from '../commands/diff';
import { explain } from '../commands/explain';
import { print } from '../commands/print';
import { subjectOf } from '../load/subject';
import { UsageError } from '../usage-error';
import { BAD_CONFIGURATION, OK, type Action } from './call';
import { annotation } from './github';
import { differenceLines, errorLines, explanationLines, jsonText } from './views';

export const checkAction: Action = async ({ target, inputs, environ, flags, out, err }) => {
  if (flags.json && flags.github) throw new UsageError('Give --json or --github, not both');
  let [name, result]: [string, CheckResult] = ['', { issues: [], warnings: [] }];
  try {
    const loaded = await target();
    name = subjectOf(loaded, inputs).loader.type.name;
    result = await check(loaded, flags.json || flags.github ? { ...inputs, onWarning: undefined } : inputs);
  } catch (error) {
    // A class that is declared wrongly can fail as it is imported, and CI still wants its answer.
    if (!(error instanceof ConfigError) || error instanceof UsageError) throw error;
    result = { ...result, issues: issuesOf(error), error };
  }
  const { issues, warnings, error } = result;
  const failed = issues.length > 0 || (flags.strict && warnings.length > 0);
  if (flags.json) {
    out.write(jsonText(warnings.length > 0 ? { issues, warnings } : { issues }));
    return failed ? BAD_CONFIGURATION : OK;
  }
  if (flags.github) {
    const root = environ.GITHUB_WORKSPACE || process.cwd();
    out.lines(issues.map((issue) => annotation('error', issue, root)));
    out.lines(warnings.map((issue) => annotation('warning', issue, root)));
  }
  const warned = `${warnings.length} warning${warnings.length === 1 ? '' : 's'}`;
  if (error) err.lines(errorLines(error, err));
  else if (failed) err.lines([err.paint('red', `${name} has ${warned}, and --strict allows none`)]);
  else err.lines([err.paint('green', `${name} is valid${warnings.length > 0 ? `, with ${warned}` : ''}`)]);
  return failed ? BAD_CONFIGURATION : OK;
};

export const explainAction: Action = async ({ target, operands: [path], inputs, flags, out }) => {
  const all = await explain(await target(), { ...inputs, path, reveal: flags.reveal });
  if (flags.json) out.write(jsonText(all.map(({ text, ...explanation }) => explanation)));
  else out.lines(explanationLines(all, out));
  return OK;
};

export const printAction: Action = async ({ target, inputs, flags: { format, reveal }, out }) => {
  out.write(await print(await target(), { ...inputs, format, reveal }));
  return OK;
};

export const diffAction: Action = async ({ target, operands, inputs, flags, out, err }) => {
  const all = await diff(await target(), operands[0]!, operands[1]!, { ...inputs, reveal: flags.reveal });
  if (flags.json) {
    const side = (each: (typeof all)[number]['a']): unknown =>
      each ? { value: each.value, origin: each.origin } : null;
    out.write(jsonText(all.map(({ path, a, b }) => ({ path, a: side(a), b: side(b) }))));
  } else if (all.length > 0) out.lines(differenceLines(all, operands, out));
  else err.lines(['No setting differs']);
  return flags.exitCode && all.length > 0 ? BAD_CONFIGURATION : OK;
};
