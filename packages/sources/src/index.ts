export { parseDocument, type DocumentOptions } from './internal';
