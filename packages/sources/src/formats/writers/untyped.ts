// `.env` and INI hold only text, which the declared type reads.
import { isCollection, scalarOf } from './data';
import { jsonText } from './json';
import { numberText, unicodeEscape } from './text';

/** Lists and mappings become JSON, in which nothing looks like a comment or ends single quotes. */
export function untypedText(data: unknown): string {
  if (isCollection(data)) return jsonText(data).replace(/(?<=\s)[#;]|'/g, unicodeEscape);
  const value = scalarOf(data);
  return typeof value === 'number' && Number.isFinite(value) ? numberText(value) : String(value);
}

/** Without quotes these would mean no value and null. */
export function isReserved(value: unknown): boolean {
  return typeof value === 'string' && /^(?:null)?$/i.test(value);
}
