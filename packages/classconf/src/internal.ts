// Everything that the other packages use. The package's `exports` don't list this entry, so it is no promise.
export { nodeHost } from './host';
export { ConfigManager } from './manager';
