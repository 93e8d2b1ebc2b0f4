import { ConfigError, type Layer, type Source, type SourceContext } from 'classconf/core';
import { isPromise } from './and-then';
import { checkSourceOptions, identity, type SourceOptions } from './options';

/** Reads an object of nested values or of flat names, such as `DB_HOST`. What is `undefined` sets nothing. */
export function objectSource(values: object, options: SourceOptions = {}): Source {
  checkSourceOptions('object', options);
  if (typeof values !== 'object' || values === null || Symbol.iterator in values) {
    throw new ConfigError('objectSource needs an object of values');
  }
  if (isPromise(values)) throw new ConfigError('objectSource was given a promise: await it first');
  return {
    ...identity('object', options),
    independent: true,
    read: (context) => objectLayer(values, context),
  };
}

/** Sorts an object's keys into nested ones and variables. */
export function objectLayer(values: object, { schema, identifier }: SourceContext): Layer {
  const entries = Object.entries(values).filter(([, value]) => value !== undefined);
  const isFlat = (key: string): boolean => looksLikeVariable(key) && !schema.find(key);
  const flat = entries.filter(([key]) => isFlat(key));
  const layer: Layer = { values: Object.fromEntries(entries.filter(([key]) => !isFlat(key))) };
  if (flat.length > 0) {
    layer.variables = {
      values: Object.fromEntries(flat),
      prefixes: identifier ? [identifier, ''] : [''],
      unknown: 'all',
    };
  }
  return layer;
}

function looksLikeVariable(key: string): boolean {
  return /^[A-Z][A-Z\d]*$|^[A-Za-z][A-Za-z\d]*_\w+$/.test(key);
}
