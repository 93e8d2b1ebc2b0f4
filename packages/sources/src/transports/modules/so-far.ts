import path from 'node:path';
import type { Layer, ReadContext, SectionSchema, Shape, SourceContext } from 'classconf/core';
import { resolvePath } from '../resolve-path';
import { loadExport } from './load';
import { locate } from './locate';

type Data = Record<string, unknown>;

/** What a module's function is given: `earlier` knows only the sources below, so the chain's own layers are added. */
export function valuesSoFar(layers: readonly Layer[], context: SourceContext): unknown {
  return layers.reduce((below, { values, file }) => {
    const folder = path.dirname(file!);
    return overlay({ kind: 'section', schema: context.schema }, below, values, {
      unit: 'ms',
      resolvePath: (name) => resolvePath(name, context.environ, folder),
      importModule(specifier) {
        const target = locate(specifier, folder, context);
        if (typeof target === 'string') throw new Error(target);
        return loadExport(target);
      },
    });
  }, context.earlier());
}

function isData(value: unknown): value is Data {
  return Object.prototype.toString.call(value) === '[object Object]';
}

function overlay(shape: Shape, below: unknown, above: unknown, context: ReadContext): unknown {
  if (above === undefined) return below;
  if (shape.kind === 'scalar' && typeof above === 'string') {
    try {
      return shape.read(above, context);
    } catch {
      // The load reports it, with every other problem.
      return above;
    }
  }
  if (shape.kind === 'list' && Array.isArray(above)) {
    return above.map((item) => overlay(shape.item, undefined, item, context));
  }
  if (!isData(above)) return above;
  const lower = isData(below) ? below : {};
  if (shape.kind === 'section') return overlaySection(shape.schema, lower, above, context);
  if (shape.kind === 'discriminated') {
    const kind = above[shape.key] ?? lower[shape.key];
    const schema = shape.variants.get(String(kind));
    const kept = kind === lower[shape.key] ? lower : {};
    return schema ? overlaySection(schema, kept, above, context) : { ...kept, ...above };
  }
  if (shape.kind !== 'map') return above;
  const merged = new Map(Object.entries(lower));
  for (const [key, value] of Object.entries(above)) {
    if (value === null) merged.delete(key);
    else if (value !== undefined) merged.set(key, overlay(shape.item, merged.get(key), value, context));
  }
  return Object.fromEntries(merged);
}

function overlaySection(schema: SectionSchema, below: Data, above: Data, context: ReadContext): Data {
  const merged = { ...below };
  for (const [key, value] of Object.entries(above)) {
    const setting = schema.find(key);
    if (!setting) continue;
    merged[setting.name] = overlay(setting.shape, merged[setting.name], value, {
      ...context,
      unit: setting.unit,
    });
  }
  return merged;
}
