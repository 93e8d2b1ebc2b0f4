import { ConfigError, type SectionSchema, type Shape } from 'classconf/core';

/** The classes that a value of this shape can be: none, unless it is a section. */
function classesOf(shape: Shape): SectionSchema[] {
  if (shape.kind === 'section') return [shape.schema];
  return shape.kind === 'discriminated' ? [...shape.variants.values()] : [];
}

function childrenOf(shape: Shape, name: string): Shape[] {
  if (shape.kind === 'map' || shape.kind === 'list') return [shape.item];
  return classesOf(shape).flatMap((schema) => {
    const setting = schema.settings.find((each) => each.name === name) ?? schema.find(name);
    return setting ? [setting.shape] : [];
  });
}

export function namesOf(at: string | undefined): string[] {
  return at?.match(/[^.[\]]+/g) ?? [];
}

/** What can be at a path: several shapes under a section that has kinds, and none at a wrong path. */
export function shapesAt(schema: SectionSchema, names: readonly string[]): Shape[] {
  let shapes: Shape[] = [{ kind: 'section', schema }];
  for (const name of names) shapes = shapes.flatMap((shape) => childrenOf(shape, name));
  return shapes;
}

/** With `unknownKeys: 'ignore'`, a store at a mistyped path would set nothing and say nothing. */
export function checkMount(schema: SectionSchema, at: string, source: string): void {
  const names = namesOf(at);
  const known = names.findIndex((_, index) => shapesAt(schema, names.slice(0, index + 1)).length === 0);
  if (known < 0) return;
  // What these hold is not known until it is read.
  const isOpen = (shape: Shape): boolean =>
    shape.kind === 'discriminated'
      ? Boolean(shape.imported)
      : ['json', 'parse', 'anyOf'].includes(shape.kind);
  if (shapesAt(schema, names.slice(0, known)).some(isOpen)) return;
  throw new ConfigError(`The source "${source}" is mounted at ${at}, which is not a setting or a section`);
}

/** Whether a path names one value, such as a password, and not a section or a map. */
export function isSingleSetting(schema: SectionSchema, at: string): boolean {
  return shapesAt(schema, namesOf(at)).some(
    ({ kind }) => !['section', 'discriminated', 'map'].includes(kind),
  );
}

/** The keys that the settings under `at` name as their own in this source. */
export function ownKeys(schema: SectionSchema, at: string | undefined, source: string): string[] {
  const sections = new Set(shapesAt(schema, namesOf(at)).flatMap(classesOf));
  const keys = new Set<string>();
  // A set is walked to its end as it grows, and holds a class that contains itself once.
  for (const section of sections) {
    for (const setting of section.settings) {
      if (setting.keys && Object.hasOwn(setting.keys, source)) keys.add(setting.keys[source]!);
      for (const inner of classesOf(setting.shape)) sections.add(inner);
    }
  }
  return [...keys];
}
