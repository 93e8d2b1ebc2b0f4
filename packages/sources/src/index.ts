export { parseDocument, type DocumentOptions } from './internal';
export { dotenvSource, envSource, fileSource, objectSource } from './internal';
export type { DotenvSourceOptions, FileSourceOptions, SourceOptions, VariableOptions } from './internal';
