// All that the command and the public entry use. The package's `exports` don't list this entry.
export { check, type CheckResult } from './commands/check';
export { completion } from './commands/completion';
export { diff, type Difference, type DiffOptions } from './commands/diff';
export { docs, type DocsOptions } from './commands/docs';
export { explain, type ExplainOptions } from './commands/explain';
export { init, type InitOptions } from './commands/init';
export { print, type PrintOptions } from './commands/print';
export { schema, type SchemaOptions } from './commands/schema';
export { set, unset } from './commands/set';
export type { EditResult } from './edit/change';
export type { InputOptions } from './load/inputs';
export type { Target } from './load/subject';
