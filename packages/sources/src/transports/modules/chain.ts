import path from 'node:path';
import { ConfigFileError, ConfigSourceError, type Layer, type SourceContext } from 'classconf/core';
import { andThen } from '../and-then';
import type { ModuleSourceOptions } from '../module';
import { objectLayer } from '../object';
import { resolvePath } from '../resolve-path';
import { loadExport } from './load';
import { locate } from './locate';
import { valuesSoFar } from './so-far';

/** One layer a module, lowest first. */
export function readChain(
  references: readonly string[],
  options: ModuleSourceOptions,
  context: SourceContext,
): Layer[] | PromiseLike<Layer[]> {
  const from = path.resolve(resolvePath(options.from ?? '.', context.environ));

  function add(layers: Layer[], reference: string): Layer[] | PromiseLike<Layer[]> {
    const target = locate(reference, from, context);
    if (typeof target === 'string') {
      if (options.optional) return layers;
      throw new ConfigSourceError(target, { source: context.name });
    }
    const result = andThen(loadExport(target), (exported): unknown =>
      typeof exported === 'function' ? exported(valuesSoFar(layers, context), context) : exported,
    );
    return andThen(result, (values) => {
      if (typeof values !== 'object' || values === null || Symbol.iterator in values) {
        const reason = 'must export an object of values, or a function that returns one';
        throw new ConfigFileError(reason, { path: target.file });
      }
      return [...layers, { ...objectLayer(values, context), file: target.file }];
    });
  }

  return references.reduce<ReturnType<typeof add>>(
    (below, reference) => andThen(below, (layers) => add(layers, reference)),
    [],
  );
}
