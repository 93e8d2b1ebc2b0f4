export { check, completion, diff, docs, explain, init, print, schema, set, unset } from './internal';
export type { CheckResult, Difference, EditResult, InputOptions, Target } from './internal';
