// Variables, `.env` and INI hold only text, and some values would be read back from it as others.
import { hasTransform, type Shape } from 'classconf/core/internal';
import type { OutlineEntry } from '../formats/outline';
import { at, isCollection, Unwritable } from '../formats/writers/data';
import { jsonText } from '../formats/writers/json';
import type { Part } from './parts';

/** `env` is the real environment, which has no quotes. */
export type Medium = 'env' | 'dotenv' | 'ini';

const TEXT_TYPES = ['string', 'url', 'path'];

/** A section that holds such a value is written whole, as JSON. At the top there is no way to write it. */
export function textEntries(parts: readonly Part[], medium: Medium, fixedNames: boolean): OutlineEntry[] {
  const taken = new Set<string>();

  function entryOf(part: Part): OutlineEntry[] {
    const { key, value, setting, parts: inside } = part;
    if (inside) {
      const isWhole = inside.some((each) => !each.implied && obstacle(each, medium));
      return [isWhole ? { key, value } : { key, entries: at([key], () => inside.flatMap(entryOf)) }];
    }
    const reason = obstacle(part, medium);
    if (reason && part.implied) return [];
    if (reason) throw new Unwritable(reason, [key]);

    const fixed = fixedNames ? setting?.env[0] : undefined;
    const variable = fixed !== undefined && !taken.has(fixed) ? fixed : undefined;
    if (variable) taken.add(variable);
    if (setting?.shape.kind !== 'json' || typeof value !== 'string') return [{ key, value, variable }];
    return [medium === 'ini' ? { key, value, quoted: true } : { key, value: jsonText(value), variable }];
  }

  return parts.flatMap(entryOf);
}

/** Why text can't stand for this value, if it can't. */
function obstacle({ value, setting, parts }: Part, medium: Medium): string | undefined {
  if (parts || !setting) return undefined;
  const { shape, nullable, allowEmpty } = setting;
  if (value === null) return nullable ? undefined : 'text cannot clear a setting that is not nullable';
  if (isCollection(value) && (hasTransform(setting) || takesAnyText(shape))) {
    return 'its type would take the list or mapping for text';
  }
  if (medium === 'ini' || typeof value !== 'string' || shape.kind === 'json') return undefined;
  const empty = 'an empty variable sets nothing, unless the setting has allowEmpty';
  if (value === '') return allowEmpty && (shape.kind !== 'scalar' || takesAnyText(shape)) ? undefined : empty;
  if (medium !== 'env') return undefined;
  if (/[\0\p{Cs}]/u.test(value)) return 'a variable cannot hold a null character or half of a surrogate pair';
  if (nullable && value.trim() === 'null') return 'the text null would be read as null';
  return value.trim() === '' && !(shape.kind === 'scalar' && shape.name === 'string') ? empty : undefined;
}

function takesAnyText(shape: Shape): boolean {
  if (shape.kind !== 'anyOf')
    return shape.kind === 'parse' || (shape.kind === 'scalar' && TEXT_TYPES.includes(shape.name));
  const collection = shape.options.findIndex(
    ({ kind }) => kind === 'list' || kind === 'map' || kind === 'json',
  );
  return shape.options.slice(0, collection === -1 ? undefined : collection).some(takesAnyText);
}
