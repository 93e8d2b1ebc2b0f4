// Everything that the other packages use. The package's `exports` don't list this entry, so it is no promise.
export { documentData, parseDocument, type DocumentOptions } from './formats/document';
export { decodeText } from './formats/encoding';
export { MAX_DOCUMENT_BYTES } from './formats/limits';
export type * from './formats/outline';
export { formatFor } from './formats/registry';
