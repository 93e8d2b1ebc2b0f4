// What a reader's sources gave, and binding it to a schema that is made up for the occasion.
import {
  Binder,
  emptySection,
  isThenable,
  Loader,
  OVERRIDE,
  runSync,
  SourceRegistry,
  sourcesOf,
  validate,
  type Environ,
  type Issue,
  type Layer,
  type NamedSource,
  type Section,
  type Source,
  type SourceContext,
  type SourceLayer,
  type SourceResult,
  type Steps,
} from 'classconf/core/internal';
import { nodeHost } from '../host';
import type { ReaderOptions } from './options';

export class Readings {
  /** Lowest first. */
  layers: SourceLayer[] = [];
  readonly #sources: NamedSource[];
  readonly #environ: Environ;

  constructor(
    sources: readonly Source[],
    private readonly options: ReaderOptions,
    private readonly warn: (issue: Issue) => void,
    /** The value so far, for a source that depends on those below it. */
    private readonly earlier: (path: string) => unknown,
  ) {
    this.#sources = sourcesOf(new SourceRegistry(sources)).filter(({ name }) => name !== OVERRIDE);
    // A copy, so that two reads of one key agree.
    this.#environ = { ...(options.environ ?? nodeHost.environ()) };
  }

  *read(concurrent: boolean): Steps<void> {
    const results = new Map<string, SourceResult>();
    const sources = this.#sources.map(({ name, source }, index) => {
      const keep = (result: SourceResult): SourceResult => results.set(name, result).get(name);
      const earlier = (path = ''): unknown => {
        this.layers = this.#sources
          .slice(0, index)
          .flatMap(({ name }) => [results.get(name) ?? []].flat().map((layer) => ({ source: name, layer })));
        return this.earlier(path);
      };
      const read = (context: SourceContext): ReturnType<Source['read']> => {
        const result = source.read(Object.assign(copyOf(context), { earlier }));
        return isThenable(result) ? Promise.resolve(result).then(keep) : keep(result);
      };
      return { name, source: standIn(source, { read, configPath: source.configPath?.bind(source) }) };
    });
    const request = { sources, concurrent, environ: this.#environ, warn: this.warn };
    this.layers = yield* this.#loader(emptySection()).read(request);
  }

  /** Converts and validates. Only a `strict` binding looks for unknown keys. */
  bind(schema: Section, { strict = false, empty = false } = {}): Binder {
    const loader = this.#loader(schema);
    let layers = empty ? [] : this.#layersFor(loader);
    if (!strict) {
      const starts = startsOf(loader);
      layers = layers.map((each) => ({
        ...each,
        layer: narrowed(each.layer, starts),
        unknownKeys: 'ignore',
      }));
    }
    const binder = new Binder(loader.plan, layers, loader.bindOptions(this.#environ));
    binder.settle(binder.root);
    runSync(validate(binder.root), "use a ConfigManager's loadAsync");
    return binder;
  }

  /** Which argument is a flag's value depends on the schema, so arguments alone are read again for each. */
  #layersFor(loader: Loader): SourceLayer[] {
    return this.#sources.flatMap(({ name, source }) => {
      const layers = this.layers.filter((layer) => layer.source === name);
      if (source.kind !== 'argv' || layers.length === 0) return layers;
      const sources = [{ name, source: standIn(source, { read: (context) => source.read(context) }) }];
      return runSync(loader.read({ sources, environ: this.#environ, warn: this.warn }));
    });
  }

  #loader(schema: Section): Loader {
    const { identifier = '', unknownKeys } = this.options;
    const loader = new Loader(schema.type, { identifier, unknownKeys }, nodeHost, true);
    loader.schema = schema;
    return loader;
  }
}

/** What the name of a variable with no prefix starts with, if it is to set anything. */
function startsOf({ schema, plan }: Loader): string[] {
  const names = schema.settings.flatMap(({ key, aliases, deprecated }) => [key, ...aliases, ...deprecated]);
  return [...names, ...plan.variables].map(lettersOf);
}

const lettersOf = (name: string): string => name.toLowerCase().replace(/[-_.\s]/g, '');

/** Matching all of the environment against the schema would be most of the cost of a `get`. */
function narrowed(layer: Layer, starts: readonly string[]): Layer {
  const { variables, at } = layer;
  if (!variables?.values || at || variables.prefixes.join() !== '') return layer;
  const kept = Object.entries(variables.values).filter(([name]) => {
    const letters = lettersOf(name);
    return starts.some((start) => letters.startsWith(start));
  });
  return { ...layer, variables: { ...variables, values: Object.fromEntries(kept) } };
}

function standIn(source: Source, members: Pick<Source, 'read' | 'configPath'>): Source {
  return {
    name: source.name,
    independent: source.independent,
    get unknownKeys() {
      return source.unknownKeys;
    },
    ...members,
  };
}

/** Keeps `signal` a getter, which costs nothing until it is used. */
function copyOf(context: SourceContext): SourceContext {
  return Object.defineProperties({}, Object.getOwnPropertyDescriptors(context)) as SourceContext;
}
