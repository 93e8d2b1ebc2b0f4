// Splits the values to publish into the pieces that are each written whole.
import {
  ConfigError,
  isPlainObject,
  splitPath,
  type SectionSchema,
  type Shape,
} from 'classconf/core/internal';
import type { PathKey } from '../formats/edit/target';

export type Step = Extract<PathKey, object>;

/** One setting, or one entry of a map. */
export interface Leaf {
  /** From the root of what the source reads. */
  path: Step[];
  /** The usual path, where `path` is the setting's own key in this source. A value there must go. */
  displaced?: Step[];
  shape: Shape;
  value: unknown;
}

interface Found {
  steps: Step[];
  /** By property names, as `at` is. */
  names: string[];
  ownKey?: string;
  shape: Shape;
  value: unknown;
}

/** Sections and maps are opened, as they merge key by key. `values` is checked, and by source keys. */
export function leavesOf(
  schema: SectionSchema,
  values: unknown,
  { at, source, prefix }: { at: string | undefined; source: string; prefix: string },
): Leaf[] {
  const mount = splitPath(at ?? '');

  function* walk(found: Found): Generator<Leaf> {
    const { steps, names, shape, value, ownKey } = found;
    const isAbove = names.length <= mount.length;
    if (isAbove && names.some((name, index) => name !== mount[index])) {
      throw new ConfigError(`Can't publish ${names.join('.')}: the source "${source}" fills only ${at}`);
    }
    if (isPlainObject(value) && (shape.kind === 'section' || shape.kind === 'map')) {
      for (const [key, inner] of Object.entries(value)) {
        const setting = shape.kind === 'section' ? shape.schema.find(key)! : undefined;
        const step = setting
          ? { key, aliases: [...setting.aliases, ...setting.deprecated] }
          : { key, exact: true };
        yield* walk({
          steps: [...steps, step],
          names: [...names, setting?.name ?? key],
          ownKey: setting?.keys && Object.hasOwn(setting.keys, source) ? setting.keys[source] : undefined,
          shape: shape.kind === 'map' ? shape.item : setting!.shape,
          value: inner,
        });
      }
    } else if (isAbove) {
      throw new ConfigError(
        `Can't publish ${names.join('.')}: at must name a section or a map that holds it`,
      );
    } else if (shape.kind === 'list' && isPlainObject(value)) {
      throw new ConfigError(`Can't publish single items of ${names.join('.')}: give the whole list`);
    } else if (value !== undefined) {
      const path = steps.slice(mount.length);
      // An own key may be the store's whole key, or start below the prefix.
      const below = ownKey?.startsWith(prefix) ? ownKey.slice(prefix.length) : ownKey;
      const own = below?.match(/[^/.]+/g)?.map((key) => ({ key }));
      yield { path: own ?? path, displaced: own && path, shape, value };
    }
  }

  return [...walk({ steps: [], names: [], shape: { kind: 'section', schema }, value: values })];
}
