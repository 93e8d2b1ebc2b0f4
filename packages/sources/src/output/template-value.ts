import {
  hasTransform,
  isDate,
  isPlainObject,
  isSecretName,
  maskUrls,
  type ReadContext,
  type ScalarType,
  type SectionSchema,
  type SettingSchema,
  type Shape,
} from 'classconf/core/internal';

/** A default as plain data. */
export interface Written {
  /** `undefined` where it can't be shown. */
  value?: unknown;
  /** A file that holds it gives the default itself. */
  exact: boolean;
}

const HIDDEN: Written = { exact: false };

/** A setting's defaults, strongest first: those of the mounts around it, then its own. */
export function defaultsOf(setting: SettingSchema, mounts: readonly unknown[]): unknown[] {
  const given = mounts.map((mount) => (mount as Record<string, unknown> | null)?.[setting.name]);
  return [...given, setting.default].filter((value) => value !== undefined);
}

export function writtenSetting(setting: SettingSchema, value: unknown): Written {
  if (setting.secret || value === undefined) return HIDDEN;
  const written = writtenValue(setting.shape, value, setting);
  // A null that clears an optional setting, and a value that a fallback or a transform would change.
  const differs =
    (value === null && !setting.nullable) || setting.fallback.length > 0 || hasTransform(setting);
  return { value: written.value, exact: written.exact && !differs };
}

export function writtenValue(shape: Shape, value: unknown, setting: SettingSchema): Written {
  if (value === null) return { value, exact: shape === setting.shape };
  if (typeof value === 'string' && shape.kind !== 'scalar' && hasSecretEntry(value)) return HIDDEN;
  switch (shape.kind) {
    case 'scalar':
      return writtenScalar(shape, value, setting);
    case 'json':
      // INI and .env would have a lone string read as JSON.
      return typeof value === 'string' ? { ...writtenData(value), exact: false } : writtenData(value);
    case 'parse':
      return { ...writtenData(value), exact: false };
    case 'anyOf':
      return writtenChoice(shape.options, value, setting);
    case 'list':
    case 'map': {
      // The `default` option is read like any other value, so it may be text such as `a, b`.
      if (typeof value === 'string') return writtenText(shape.item, value, setting);
      const fits = shape.kind === 'list' ? Array.isArray(value) : isPlainObject(value);
      return fits ? writtenEach(value as object, (item) => writtenValue(shape.item, item, setting)) : HIDDEN;
    }
    default:
      return writtenSection(shape, value);
  }
}

/** Text that stands for data, such as `{"password":"a"}` or `user=a;password=b`. */
function hasSecretEntry(text: string): boolean {
  return [...text.matchAll(/(?<![\w-])([\w-]+)["']?\s*[=:]/g)].some(([, name]) => isSecretName(name!));
}

function writtenScalar(type: ScalarType, value: unknown, { unit }: SettingSchema): Written {
  if (type.name === 'import') return typeof value === 'string' ? { value, exact: false } : HIDDEN;
  let placed = false;
  const context: ReadContext = {
    unit,
    resolvePath(path) {
      // A relative path would start at the file, and not at the working directory.
      placed ||= !/^(?:[/\\]|~(?:$|[/\\])|[a-z]:[/\\])/i.test(path);
      return path;
    },
    importModule: () => (placed = true),
  };
  try {
    const isText = typeof value === 'string';
    const raw = isText
      ? value
      : (type.write?.(value, { unit }) ?? (typeof value === 'object' ? String(value) : value));
    const back = type.read(String(raw), context);
    const { value: shown, exact } = writtenData(raw);
    return { value: shown, exact: exact && !placed && (isText || isSame(back, value)) };
  } catch {
    return { ...writtenData(value), exact: false };
  }
}

/** Text goes to the first type that takes it, which need not be the default's own. */
function writtenChoice(options: readonly Shape[], value: unknown, setting: SettingSchema): Written {
  const written = writtenData(value);
  const own = options.findIndex((option) => writtenValue(option, value, setting).exact);
  const text = typeof value === 'object' ? value : String(value);
  const rivals = options.slice(0, own).some((option) => {
    if (option.kind !== 'scalar' || option.name === 'path') return true;
    return typeof text === 'string' && writtenScalar(option, text, setting).exact;
  });
  return own >= 0 && !rivals ? writtenValue(options[own]!, value, setting) : { ...written, exact: false };
}

function writtenText(item: Shape, text: string, setting: SettingSchema): Written {
  const written = writtenData(text);
  if (item.kind !== 'scalar') return item.kind === 'json' ? written : HIDDEN;
  const placed = item.name === 'path' || item.name === 'import';
  return { ...written, exact: written.exact && !placed && (text !== '' || setting.allowEmpty) };
}

/** The class of a section's default. */
export function classOf(shape: Shape, value: unknown): { schema: SectionSchema; kind?: string } | undefined {
  if (shape.kind === 'section') return { schema: shape.schema };
  if (shape.kind !== 'discriminated' || typeof value !== 'object' || value === null) return undefined;
  const variants = [...shape.variants];
  const named = ([kind, schema]: [string, SectionSchema]): boolean =>
    (value as Record<string, unknown>)[schema.find(shape.key)!.name] === kind;
  const found = variants.find(named) ?? variants.find(([, schema]) => value.constructor === schema.type);
  return found && { schema: found[1], kind: found[0] };
}

/** An item of a list or a map, which is written whole or not at all. */
function writtenSection(shape: Shape, value: unknown): Written {
  const found = typeof value === 'object' ? classOf(shape, value) : undefined;
  if (!found) return HIDDEN;
  const kindSetting = shape.kind === 'discriminated' ? found.schema.find(shape.key) : undefined;
  const entries: [string, unknown][] = [];
  // An instance of a subclass has what the declared class would not.
  let exact = isPlainObject(value) || (value as object).constructor === found.schema.type;
  for (const setting of found.schema.settings) {
    const own = setting === kindSetting ? found.kind : (value as Record<string, unknown>)[setting.name];
    if (own === undefined) continue;
    const written = writtenSetting(setting, own);
    if (written.value !== undefined) entries.push([setting.key, written.value]);
    exact &&= written.exact && !(setting.nested && setting.optional);
  }
  return { value: Object.fromEntries(entries), exact };
}

function writtenData(value: unknown): Written {
  if (typeof value === 'string') {
    // `${` would expand under the manager's `interpolate`.
    return maskUrls(value) === value ? { value, exact: !value.includes('${') } : HIDDEN;
  }
  if (typeof value === 'number') return { value, exact: Number.isFinite(value) && !Object.is(value, -0) };
  if (value === null || typeof value === 'boolean' || typeof value === 'bigint')
    return { value, exact: true };
  if (isDate(value)) return { value: value.toJSON(), exact: false };
  return Array.isArray(value) || isPlainObject(value) ? writtenEach(value, writtenData) : HIDDEN;
}

function writtenEach(items: object, write: (item: unknown) => Written): Written {
  if (
    Object.entries(items).some(([key, item]) => typeof item === 'string' && item !== '' && isSecretName(key))
  )
    return HIDDEN;
  const written = Object.entries(items).map(([key, item]) => [key, write(item)] as const);
  if (written.some(([key, item]) => item.value === undefined || maskUrls(key) !== key)) return HIDDEN;
  const entries = written.map(([key, item]) => [key, item.value] as const);
  return {
    value: Array.isArray(items) ? entries.map(([, item]) => item) : Object.fromEntries(entries),
    exact: written.every(([key, item]) => item.exact && writtenData(key).exact),
  };
}

function isSame(a: unknown, b: unknown): boolean {
  if (isDate(a) && isDate(b)) return a.getTime() === b.getTime();
  return (require('node:util') as typeof import('node:util')).isDeepStrictEqual(a, b);
}
