// Applies a command's options to a manager's sources.
import type { Environ, Issue, Layer, NamedSource, Source } from 'classconf/core/internal';
import {
  argvSource,
  dotenvSource,
  optionsOf,
  readConfigFile,
  resolvePath,
  withProfile,
  type ArgvSourceOptions,
  type VariableOptions,
} from 'classconf/sources/internal';
import { UsageError } from '../usage-error';
import { mainFileOf, type Subject, type TargetOptions } from './subject';

/** What a command reads. */
export interface InputOptions extends TargetOptions {
  /** Read in place of the manager's file. */
  configPath?: string;
  /** `.env` files, lowest first. They replace the manager's own, or else go just below the environment. */
  envFiles?: readonly string[];
  /** The profile to read, whatever the sources' options and variables say. */
  profile?: string;
  /** In place of `process.env`. */
  environ?: Environ;
  /** What the manager's `argvSource` reads: by default, no arguments. */
  argv?: readonly string[];
  /** Gets each warning. */
  onWarning?: (issue: Issue) => void;
}

export interface Inputs {
  sources: NamedSource[];
  configPath: string | undefined;
  environ: Environ;
}

export function inputsOf(subject: Subject, options: InputOptions): Inputs {
  const environ = options.environ ?? subject.args.environ ?? process.env;
  const { configPath = subject.args.configPath, envFiles = [], profile, argv = [] } = options;
  if ([configPath, profile, ...envFiles].includes(''))
    throw new UsageError("A file's or a profile's name is empty");
  let sources = subject.sources.map(({ name, source }) => ({
    name,
    source: source.kind === 'argv' ? withArguments(source, argv) : source,
  }));
  if (configPath !== undefined && !mainFileOf(subject)) {
    throw new UsageError('The manager has no source named "file", so it can be given no other file');
  }
  if (argv.length > 0 && !subject.sources.some(({ source }) => source.kind === 'argv')) {
    throw new UsageError('The manager has no source that reads arguments, so nothing can follow --');
  }
  if (profile !== undefined) sources = profiled(sources, profile);
  const files = envFiles.map((file) => resolvePath(file, environ));
  const inputs = { sources, environ, configPath: configPath && resolvePath(configPath, environ) };
  return files.length > 0 ? withEnvFiles(inputs, files) : inputs;
}

export function profiled(sources: readonly NamedSource[], profile: string): NamedSource[] {
  try {
    const remade = withProfile(
      sources.map(({ source }) => source),
      profile,
    );
    return sources.map(({ name }, index) => ({ name, source: remade[index]! }));
  } catch {
    throw new UsageError(`The manager reads no file that could have the profile ${profile}`);
  }
}

/** The process's arguments are those of the tool that is running, and not the application's. */
function withArguments(source: Source, argv: readonly string[]): Source {
  if ('helpText' in source) return argvSource({ ...optionsOf<ArgvSourceOptions>(source), argv });
  if (argv.length > 0) throw new UsageError("Only the application's own parser can read its arguments");
  return { name: source.name, read: () => undefined };
}

function withEnvFiles(inputs: Inputs, files: readonly string[]): Inputs {
  const { sources, environ } = inputs;
  const reading = (source: Source): Source => ({
    ...source,
    read: (context) => files.map((configPath) => source.read({ ...context, configPath }) as Layer),
  });
  const own = sources.findIndex(({ source }) => source.kind === 'dotenv');
  if (own !== -1) {
    return {
      ...inputs,
      sources: sources.with(own, { ...sources[own]!, source: reading(sources[own]!.source) }),
    };
  }

  // A manager that reads no such file gets its variables through the environment, as from `docker run --env-file`.
  // So they also serve `${…}`, profiles and stores; only the environment's own source is kept from them, for origins.
  const variables = Object.assign({}, ...files.map((file) => readConfigFile(file, { format: 'dotenv' })));
  const isEnv = ({ source }: NamedSource): boolean => source.kind === 'env';
  const env = sources.find(isEnv);
  const { prefix, delimiter, unknownKeys } = env
    ? optionsOf<VariableOptions>(env.source)
    : ({} as VariableOptions);
  const added = dotenvSource(files[0], { prefix, delimiter, unknownKeys: prefix ? unknownKeys : undefined });
  const place = sources.findIndex((each) => (env ? each === env : each.name === 'override'));
  const real = (source: Source): Source => ({
    ...source,
    read: (context) => source.read({ ...context, environ }),
  });
  return {
    ...inputs,
    environ: { ...variables, ...environ },
    sources: sources
      .map((each) => (isEnv(each) ? { ...each, source: real(each.source) } : each))
      .toSpliced(place === -1 ? sources.length : place, 0, { name: 'dotenv', source: reading(added) }),
  };
}
