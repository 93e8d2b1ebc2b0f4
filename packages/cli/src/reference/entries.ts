// Every setting of a class tree as a flat list, for the reference and for completion.
import {
  createField,
  importOf,
  oneOf,
  renderData,
  variantsOf,
  type DiscriminatedShape,
  type SectionSchema,
  type SettingSchema,
  type Shape,
} from 'classconf/core/internal';
import { classOf, defaultsOf, writtenValue } from 'classconf/sources/internal';

/** Stand for a list's index and a map's key in a path. */
export const ITEM = '<n>';
export const ENTRY = '<name>';

/** A class at one place in the tree. */
export interface Group {
  /** Names in sources, from the root. */
  keys: readonly string[];
  /** The `@Nested` property; the root has none. */
  mount?: SettingSchema;
  /** For one class of a `discriminated` section: the key and the value that pick it. */
  variant?: { key: string; kind: string };
  /** For a class inside itself: the keys of the place where it is described. */
  sameAs?: readonly string[];
  entries: Entry[];
}

export interface Entry {
  keys: readonly string[];
  setting: SettingSchema;
  /** The mounts around it, outermost first. */
  mounts: readonly SettingSchema[];
  secret: boolean;
  /** The default here, which a mount's initializer may have changed. */
  initial: unknown;
}

interface Place extends Omit<Group, 'entries'> {
  mounts: readonly SettingSchema[];
  initializers: readonly unknown[];
  above: ReadonlyMap<SectionSchema, readonly string[]>;
}

export function groupsOf(root: SectionSchema): Group[] {
  return sectionGroups(root, { keys: [], mounts: [], initializers: [], above: new Map() });
}

function sectionGroups(schema: SectionSchema, place: Place): Group[] {
  const { keys, mount, variant, mounts } = place;
  const sameAs = place.above.get(schema);
  if (sameAs) return [{ keys, mount, variant, sameAs, entries: [] }];
  const above = new Map(place.above).set(schema, keys);
  const own = schema.settings.filter((setting) => !variant || setting !== schema.find(variant.key));
  const entries = own
    .filter(({ nested }) => !nested)
    .map((setting) => entryOf(setting, place, defaultsOf(setting, place.initializers)[0]));
  const below = own
    .filter(({ nested }) => nested)
    .flatMap((setting) =>
      mountGroups(setting.shape, {
        ...{ keys: [...keys, setting.key], mount: setting, mounts: [...mounts, setting], variant, above },
        initializers: defaultsOf(setting, place.initializers),
      }),
    );
  return [{ keys, mount, variant, entries }, ...below];
}

function entryOf(setting: SettingSchema, { keys, mounts }: Place, initial: unknown): Entry {
  const secret = [...mounts, setting].some((each) => each.secret);
  return { keys: [...keys, setting.key], setting, mounts, secret, initial };
}

function mountGroups(shape: Shape, place: Place): Group[] {
  if (shape.kind === 'list' || shape.kind === 'map') {
    const keys = [...place.keys, shape.kind === 'list' ? ITEM : ENTRY];
    return mountGroups(shape.item, { ...place, keys, initializers: [] });
  }
  if (shape.kind === 'section') return sectionGroups(shape.schema, { ...place, variant: undefined });
  if (shape.kind !== 'discriminated') return [];
  const { key, variants } = shape;
  const chosen = classOf(shape, place.initializers[0])?.kind;
  const kinds = [...variants].flatMap(([kind, schema]) =>
    sectionGroups(schema, {
      ...{ ...place, mount: undefined, variant: { key, kind } },
      initializers: kind === chosen ? place.initializers : [],
    }),
  );
  return [
    { keys: place.keys, mount: place.mount, entries: [entryOf(kindSetting(shape), place, chosen)] },
    ...kinds,
  ];
}

/** The key that picks the class, which the classes need not declare. */
function kindSetting(shape: DiscriminatedShape): SettingSchema {
  const declared = variantsOf(shape)[0]?.find(shape.key);
  const type = shape.imported ? importOf() : oneOf([...shape.variants.keys()]);
  const options = { key: shape.key, doc: declared?.doc, aliases: declared?.aliases, env: declared?.env };
  return createField(declared?.name ?? shape.key, type, options, { label: shape.key });
}

/** A default or an example as a file would hold it, or `undefined` where it can't be shown. */
export function shownDefault(setting: SettingSchema, value: unknown): unknown {
  // Text is not written where it is a URL with a password, of which the rest can be shown.
  const written =
    writtenValue(setting.shape, value, setting).value ??
    ((typeof value === 'string' && setting.shape.kind === 'scalar') || value === null ? value : undefined);
  return renderData(written, { secrets: 'mask' }, setting.secret !== false, 0);
}

/** `servers[n].host`, `pools.<name>.size`. */
export function pathOf(keys: readonly string[]): string {
  return keys.map((key, index) => (key === ITEM ? '[n]' : index === 0 ? key : `.${key}`)).join('');
}
