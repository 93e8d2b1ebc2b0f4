// Reads the sources, lowest first, into layers.
import { Binder, type BindOptions } from '../binder/binder';
import type { SourceLayer } from '../binder/input';
import type { Plan } from '../binder/plan';
import { ConfigError, ConfigSourceError, messageOf } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { printable } from '../errors/printable';
import { secretsIn } from '../secrets/collect';
import { maskUrls } from '../secrets/detect';
import { carriesSecret, scrub } from '../secrets/scrub';
import { placeOfSlot, render } from '../snapshot/render';
import { Snapshot } from '../snapshot/snapshot';
import { follow } from '../source/nodes';
import type { FormatOptions, Layer, SourceContext, SourceResult } from '../source/source';
import { OVERRIDE, type NamedSource } from './registry';
import { isThenable, type Steps } from './steps';

const LAYER_FIELDS = new Set<string>([
  ...['values', 'tree', 'entries', 'variables', 'text', 'file', 'key', 'at'],
  ...['secret', 'expand', 'readFile', 'consumed', 'command', 'issues', 'hint'],
] as (keyof Layer)[]);

export interface Reading {
  readonly plan: Plan;
  readonly bind: BindOptions;
  readonly sources: readonly NamedSource[];
  readonly options: FormatOptions & { identifier?: string };
  readonly configPath: string | undefined;
  readonly overrides: readonly SourceLayer[];
  readonly mayCreate: boolean;
  /** Sources may be started before their turn. */
  readonly concurrent: boolean;
  /** The secrets of the last good load. */
  knownSecrets(): string[];
  warn(issue: Issue): void;
}

export function* readSources(reading: Reading): Steps<SourceLayer[]> {
  const { sources } = reading;
  const layers: SourceLayer[] = [];
  let controller: AbortController | undefined;
  // The first AbortController of a process costs a millisecond, and most sources never ask for it.
  const signal = (): AbortSignal => (controller ??= new AbortController()).signal;
  const contextFor = (name: string, configPath?: string): SourceContext =>
    createContext(reading, name, layers, signal, configPath);

  let current = '';
  try {
    let { configPath } = reading;
    for (const { name, source } of sources) {
      current = name;
      const asked = source.configPath?.(contextFor(name));
      if (asked !== undefined) configPath = reading.bind.host.resolvePath(asked, reading.bind.environ);
    }
    if (configPath !== undefined && !sources.some(({ name }) => name === 'file')) {
      throw new ConfigError('configPath needs a source named "file" to redirect, and there is none');
    }
    const read = ({ name, source }: NamedSource): ReturnType<typeof source.read> =>
      source.read(contextFor(name, name === 'file' ? configPath : undefined));
    const started = sources.map((each) =>
      reading.concurrent && each.source.independent ? start(() => read(each)) : undefined,
    );

    for (const [index, each] of sources.entries()) {
      const { name, source } = each;
      current = name;
      let result = started[index] ? started[index]() : read(each);
      if (isThenable(result)) result = (yield { promise: result, what: name, source: name }) as SourceResult;
      for (const layer of layersOf(result, name))
        layers.push({ source: name, layer, unknownKeys: source.unknownKeys });
      if (name === OVERRIDE) layers.push(...reading.overrides);
    }
    if (!sources.some(({ name }) => name === OVERRIDE)) layers.push(...reading.overrides);
    return layers;
  } catch (error) {
    controller?.abort();
    throw error instanceof ConfigError ? error : sourceError(error, current, reading, layers);
  }
}

/** Starts a read now, and keeps its outcome for its turn, so that the lowest failure is the one reported. */
function start<R>(read: () => R): () => R {
  try {
    const result = read();
    if (isThenable(result)) result.then(undefined, () => undefined);
    return () => result;
  } catch (error) {
    return () => {
      throw error;
    };
  }
}

/** `{ port: 80 }` in place of `{ values: { port: 80 } }` must not pass for a layer that sets nothing. */
function layersOf(result: SourceResult, source: string): Layer[] {
  const layers = result === undefined || result === null ? [] : ([result].flat() as Layer[]);
  for (const layer of layers) {
    const strange =
      typeof layer === 'object' && layer
        ? Object.keys(layer).find((field) => !LAYER_FIELDS.has(field))
        : typeof layer;
    if (strange !== undefined)
      throw new ConfigSourceError(`read must return { values: … }, but gave "${strange}"`, { source });
  }
  return layers;
}

function createContext(
  reading: Reading,
  name: string,
  layers: readonly SourceLayer[],
  signal: () => AbortSignal,
  configPath: string | undefined,
): SourceContext {
  const { plan, bind, mayCreate } = reading;
  const { identifier, fileFormats, formatHint, formats } = reading.options;
  const below = layers.length;
  let binder: Binder | undefined;
  return {
    ...{
      name,
      schema: plan.root,
      identifier,
      environ: bind.environ,
      configPath,
      mayCreate,
      fileFormats,
      formatHint,
      formats,
    },
    get signal() {
      return signal();
    },
    earlier(path) {
      const { root } = (binder ??= new Binder(plan, layers.slice(0, below), bind));
      binder.settle(root);
      const { slot, rest } = new Snapshot(root).find(path ?? '');
      return follow(render(slot.value, placeOfSlot(slot), { secrets: 'reveal' }), rest);
    },
    warn(message, origin) {
      reading.warn({
        code: 'notice',
        path: '',
        message: printable(maskUrls(message)),
        origin: { source: name, ...origin },
      });
    },
  };
}

function sourceError(
  error: unknown,
  source: string,
  reading: Reading,
  layers: readonly SourceLayer[],
): ConfigSourceError {
  const binder = new Binder(reading.plan, layers, reading.bind);
  binder.settle(binder.root);
  const secrets = [...secretsIn(binder.root), ...reading.knownSecrets()].sort((a, b) => b.length - a.length);
  const reason = scrub(messageOf(error), secrets);
  return new ConfigSourceError(reason, carriesSecret(error, secrets) ? { source } : { source, cause: error });
}
