// Finds what an unknown name was meant to be.
import { nearest, normalize, variableName, wordsOf } from '../schema/names';
import type { Shape } from '../schema/schema';
import { variantsOf, type Section } from '../schema/section';
import type { Input } from './input';
import type { Slot } from './slot';

/** The settings and sections inside a shape, each as its keys, down to a depth. Lists and maps end a path. */
export function pathsIn(shape: Shape, depth: number, enclosing: readonly Section[] = []): string[][] {
  if (depth === 0) return [];
  return variantsOf(shape)
    .filter((section) => !enclosing.includes(section))
    .flatMap((section) =>
      section.settings.flatMap((field) => [
        [field.key],
        ...pathsIn(field.shape, depth - 1, [...enclosing, section]).map((keys) => [field.key, ...keys]),
      ]),
    );
}

/** The nearest name, spelt as the input's own source would spell it. */
export function suggest(slot: Slot, input: Input, name: string): string | undefined {
  const shape: Shape = slot.section ? { kind: 'section', schema: slot.section } : slot.shape;
  const paths = pathsIn(shape, 3);
  const own = new Map(paths.filter((keys) => keys.length === 1).map((keys) => [keys[0]!, keys]));
  const joined = new Map(paths.map((keys) => [keys.join(''), keys]));
  const flat = name.replaceAll('.', '');
  const keys =
    joined.get(nearest(flat, joined.keys(), 0)!) ??
    own.get(nearest(flat, own.keys())!) ??
    // A key that is right, but one level too high, as when its indentation is lost.
    paths.find((each) => normalize(each.at(-1)!) === normalize(name)) ??
    joined.get(nearest(flat, joined.keys(), 2)!);
  return keys && spell(keys, input);
}

function spell(keys: string[], { from, rest, written }: Input): string {
  if (written || from.key === undefined) return keys.join('.');
  if (from.variable) {
    const { prefix, delimiter, segments, loose } = from.variable;
    const before = segments.slice(0, Math.max(segments.length - rest.length, 0));
    return variableName(prefix, [...before, ...keys, ...(loose ? [] : rest.slice(1))], delimiter);
  }
  const start = from.key.lastIndexOf(rest[0]!);
  if (start === -1) return keys.join('.');
  const meant = from.key.startsWith('-')
    ? keys.map((key) => wordsOf(key).join('-')).join('.')
    : keys.join(from.key.includes('/') ? '/' : '.');
  return from.key.slice(0, start) + meant + from.key.slice(start + rest[0]!.length);
}
