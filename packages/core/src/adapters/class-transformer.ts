// The one file that knows class-transformer. Only its decorators' metadata is used: its own conversion
// turns "false" into true.
import type { TransformFnParams } from 'class-transformer';
import type { Owner } from '../schema/declarations';

/** `holder` is the section's raw data on the way in, and its instance on the way out. */
export type Transform = (value: unknown, holder: unknown) => unknown;

interface Storage {
  findTransformMetadatas(
    target: Owner,
    name: string,
    direction: number,
  ): { transformFn(params: TransformFnParams): unknown; options: { toPlainOnly?: boolean } }[];
  findTypeMetadata(target: Owner, name: string): TypeMetadata | undefined;
}

interface TypeMetadata {
  typeFunction?(): unknown;
  options?: { discriminator?: { property: string; subTypes: { name: string; value: unknown }[] } };
}

const PLAIN_TO_CLASS = 0;
const CLASS_TO_PLAIN = 1;

let loaded: Storage | undefined;
let absent = false;
let searchedUpTo: string | undefined;

/**
 * Requiring the storage costs milliseconds, so where Node's module cache lists our dependencies, as it doesn't
 * in a bundle, let it show whether the program loaded class-transformer.
 */
function mayBeInUse(): boolean {
  const modules = Object.keys(require.cache ?? {});
  if (modules.length > 0 && modules.at(-1) === searchedUpTo) return false;
  if (!modules.some((file) => file.endsWith('Reflect.js'))) return true;
  if (modules.some((file) => file.includes('class-transformer'))) return true;
  searchedUpTo = modules.at(-1);
  return false;
}

/** Looks for class-transformer. Call it before compiling classes whose decorators may have run since the last call. */
export function detectTransformer(): void {
  if (loaded || absent || (typeof require === 'function' && !mayBeInUse())) return;
  try {
    loaded = (require('class-transformer/cjs/storage') as { defaultMetadataStorage: Storage })
      .defaultMetadataStorage;
  } catch {
    absent = true;
  }
}

/** A property's `@Transform`s as one function: those for reading, or those marked `toPlainOnly`. */
export function transformOf(target: Owner, key: string, direction: 'in' | 'out'): Transform | undefined {
  if (!loaded) return undefined;
  const type = direction === 'in' ? PLAIN_TO_CLASS : CLASS_TO_PLAIN;
  const steps = loaded
    .findTransformMetadatas(target, key, type)
    .filter((step) => direction === 'in' || step.options.toPlainOnly);
  if (steps.length === 0) return undefined;
  return (raw, obj) =>
    steps.reduce((value, step) => step.transformFn({ value, key, obj, type, options: {} }), raw);
}

/** What `@Type` says: a class, or the key and the classes of its `discriminator`. */
export function declaredType(
  target: Owner,
  name: string,
): { type?: unknown; key?: string; classes?: object } {
  const metadata = loaded?.findTypeMetadata(target, name);
  const discriminator = metadata?.options?.discriminator;
  if (!discriminator) return { type: metadata?.typeFunction?.() };
  const classes = Object.fromEntries(discriminator.subTypes.map((subType) => [subType.name, subType.value]));
  return { key: discriminator.property, classes };
}
