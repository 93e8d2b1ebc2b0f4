export { check, completion, diff, docs, explain, init, print, schema, set, unset } from './internal';
export type {
  CheckResult,
  Difference,
  DiffOptions,
  DocsOptions,
  EditResult,
  ExplainOptions,
} from './internal';
export type { InitOptions, InputOptions, PrintOptions, SchemaOptions, Target } from './internal';
