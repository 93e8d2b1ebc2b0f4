// Everything that the other packages use. The package's `exports` don't list this entry, so it is no promise.
export * from './errors/errors';
export type * from './errors/issue';
export * from './errors/printable';
export * from './schema/names';
export type * from './schema/schema';
export * from './source/nodes';
export * from './source/position';
export type * from './source/source';
