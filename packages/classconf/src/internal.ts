// Everything that the other packages use. The package's `exports` don't list this entry, so it is no promise.
export { nodeHost } from './host';
export { ConfigManager } from './manager';
export { copyManager, originalOf } from './copy-manager';
// For classconf/nest, which imports only this package.
export {
  checkOptions,
  extendsClass,
  follow,
  lineage,
  Loader,
  MANAGER_OPTIONS,
} from 'classconf/core/internal';
export { placesIn, runAsync, sectionOf, sessionOf, splitPath } from 'classconf/core/internal';
export type { Place, Section } from 'classconf/core/internal';
export type { GetOptions, ReaderOptions } from './reader/options';
export type { KeyRead } from './reader/read-log';
export { ConfigReader } from './reader/reader';
