export * from 'classconf/core';
export { ConfigManager } from './internal';
export { ConfigReader, type GetOptions, type KeyRead, type ReaderOptions } from './internal';
