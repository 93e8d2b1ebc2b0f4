import { isIndex, splitPath } from './names';
import type { Shape } from './schema';
import { variantsOf } from './section';

/** What a path of properties can lead to, in any variant; nothing if it names no setting. */
export function shapesAt(root: Shape, path: string): Shape[] {
  return splitPath(path).reduce((shapes, name) => shapes.flatMap((shape) => shapesIn(shape, name)), [root]);
}

function shapesIn(shape: Shape, name: string): Shape[] {
  if (shape.kind === 'json' || shape.kind === 'parse') return [shape];
  if (shape.kind === 'anyOf') return shape.options.flatMap((option) => shapesIn(option, name));
  if (shape.kind === 'map' || (shape.kind === 'list' && isIndex(name))) return [shape.item];
  if (shape.kind === 'discriminated' && shape.imported) return [{ kind: 'json' }];
  return variantsOf(shape).flatMap((section) => section.settings[section.indexOfProperty(name)]?.shape ?? []);
}
