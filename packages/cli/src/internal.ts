// All that the command and the public entry use. The package's `exports` don't list this entry.
export { check, type CheckResult } from './commands/check';
export { completion } from './commands/completion';
export { diff, type Difference } from './commands/diff';
export { docs } from './commands/docs';
export { explain } from './commands/explain';
export { init } from './commands/init';
export { print } from './commands/print';
export { schema } from './commands/schema';
export { set, unset } from './commands/set';
export type { EditResult } from './edit/change';
export type { InputOptions } from './load/inputs';
export type { Target } from './load/subject';
