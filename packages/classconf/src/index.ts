export * from 'classconf/core';
export { ConfigManager } from './internal';
