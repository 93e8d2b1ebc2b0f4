// Everything that the other packages use. The package's `exports` don't list this entry, so it is no promise.
export { documentData, parseDocument, type DocumentOptions } from './formats/document';
export { decodeText } from './formats/encoding';
export { MAX_DOCUMENT_BYTES } from './formats/limits';
export type * from './formats/outline';
export { canWrite, writeDocument, type WriteOptions } from './formats/write';
export { formatFor } from './formats/registry';
export { defaultFileSource, type DefaultFileOptions } from './transports/default-file';
export { dotenvSource, type DotenvSourceOptions } from './transports/dotenv';
export { envSource } from './transports/env';
export { fileSource, type FileSourceOptions } from './transports/file';
export { objectSource } from './transports/object';
export type { SourceOptions, VariableOptions } from './transports/options';
export { withProfile } from './transports/profiles';
export { resolvePath } from './transports/resolve-path';
export * from './stores/index';
