import { messageOf } from '../errors/errors';
import type { ReadContext, ScalarType } from '../schema/schema';

function readExport(text: string, context: ReadContext): unknown {
  const reference = text.trim();
  // A leading # starts a package's own import name.
  const mark = reference.lastIndexOf('#');
  const [specifier, name] = mark > 0 ? [reference.slice(0, mark), reference.slice(mark + 1)] : [reference];
  if (!specifier) throw new Error('must name code, as in ./module.js#Export or package#Export');
  let exported: Record<string, unknown>;
  try {
    exported = context.importModule(specifier) as Record<string, unknown>;
  } catch (error) {
    throw new Error(`names a module that can't be loaded (${messageOf(error).split('\n')[0]})`);
  }
  if (name === undefined) return exported?.default ?? exported;
  if (Object.hasOwn(Object(exported), name)) return exported[name];
  throw new Error(
    `names no export of its module, which has ${Object.keys(Object(exported)).join(', ') || 'none'}`,
  );
}

export const importType: ScalarType = { kind: 'scalar', name: 'import', read: readExport };

/**
 * Code named in configuration: `./module.js#Export` or `package#Export` gives that export, and no `#` the default one.
 * Whoever can set it can run any module on the machine.
 */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- it must suit any property unless told otherwise
export function importOf<T = any>(): ScalarType<T> {
  return importType as ScalarType<T>;
}
