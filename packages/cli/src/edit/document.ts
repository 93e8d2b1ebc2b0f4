// The file that `set` and `unset` change, and its place among the layers.
import type { Layer, NamedSource, SourceLayer } from 'classconf/core/internal';
import {
  editDocument,
  formatFor,
  optionsOf,
  parseDocument,
  profilePath,
  resolvePath,
  templateText,
  type DocumentOptions,
  type Edit,
  type FileSourceOptions,
} from 'classconf/sources/internal';
import type { DryRun } from '../load/dry-run';
import type { InputOptions } from '../load/inputs';
import { UsageError } from '../usage-error';

export class EditedFile {
  readonly file: string;
  readonly source: string;
  readonly format: string;
  /** Its place in the layers. */
  readonly index: number;
  private readonly options: DocumentOptions;
  private readonly context: DryRun['subject']['loader']['options'];

  constructor(
    private readonly run: DryRun,
    private readonly layers: readonly SourceLayer[],
    request: InputOptions,
  ) {
    const { name, source, file } = choose(run, layers, request);
    const { format, rootSection, scope } = optionsOf<FileSourceOptions>(source);
    const { options } = run.subject.loader;
    const isDotenv = source.kind === 'dotenv';
    this.file = file;
    this.source = name;
    this.index = layers.findLastIndex((each) => each.source === name && each.layer.file === file);
    this.context = isDotenv ? { identifier: options.identifier } : options;
    this.options = { path: file, format: isDotenv ? 'dotenv' : format, rootSection, scope };
    this.format = formatFor(this.options, this.context).name;
  }

  /** What a missing file starts as: the template, where the application's first load would have written that. */
  initial(): Uint8Array {
    const { schema, options } = this.run.subject.loader;
    const { sources, createFile, identifier: prefix, schemaUrl } = options;
    const isCreated = !sources && this.source === 'file' && createFile !== 'never';
    return Buffer.from(
      isCreated ? templateText(schema, { path: this.file, prefix, schemaUrl }, options) : '',
    );
  }

  edit(bytes: Uint8Array, edit: Edit): Uint8Array {
    return editDocument(bytes, this.options, edit, this.context);
  }

  /** All the layers, as they would be if the file held these bytes. */
  layersWith(bytes: Uint8Array): SourceLayer[] {
    const old = this.layers[this.index]!;
    const { tree, text, variables } = parseDocument(bytes, this.options, this.context);
    const layer: Layer = { ...old.layer, tree, text, expand: true };
    // The source's own prefix and delimiter stay.
    if (variables) layer.variables = { ...variables, ...old.layer.variables, tree: variables.tree };
    return this.layers.with(this.index, { ...old, layer });
  }
}

function choose(
  run: DryRun,
  layers: readonly SourceLayer[],
  request: InputOptions,
): NamedSource & { file: string } {
  const { sources, environ } = run.inputs;
  const filesOf = ({ name }: NamedSource): string[] =>
    layers.flatMap(({ source, layer }) => (source === name && layer.file !== undefined ? [layer.file] : []));
  const ofKind = (kind: string): NamedSource[] => sources.filter(({ source }) => source.kind === kind);
  const envFile = request.configPath === undefined ? request.envFiles?.at(-1) : undefined;
  if (envFile !== undefined) return { ...ofKind('dotenv')[0]!, file: resolvePath(envFile, environ) };

  const candidates = [
    ...sources.filter(({ name }) => name === 'file'),
    ...ofKind('file'),
    ...ofKind('dotenv'),
  ];
  const profile = request.profile?.split(',').at(-1)!.trim();
  for (const candidate of candidates) {
    const files = filesOf(candidate);
    const isOverlay = (file: string): boolean => files.some((base) => overlays(file, base));
    const file = profile
      ? files.findLast((each) => files.some((base) => profilePath(base, profile) === each))
      : files.findLast((each) => !isOverlay(each));
    if (file !== undefined) return { ...candidate, file };
  }
  throw new UsageError(
    'The manager reads no file that could be changed. Name one with --config or --env-file.',
  );
}

/** `config.local.yaml` overlays `config.yaml`. */
function overlays(file: string, base: string): boolean {
  const [start, end] = profilePath(base, '\0').split('\0') as [string, string];
  return file !== base && file.startsWith(start) && file.endsWith(end);
}
