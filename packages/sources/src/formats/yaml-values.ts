// YAML 1.2's core schema. js-yaml's own rounds big integers.
import type { DocumentDirective } from 'js-yaml';
import { exactInteger } from './integer';

export type CoreTag = 'str' | 'int' | 'float' | 'bool' | 'null';

const CORE_PREFIX = 'tag:yaml.org,2002:';

/** What an unquoted scalar means. */
export function plainValue(text: string): unknown {
  const first = text.charCodeAt(0);
  // Digits, signs and the point all come before ':'.
  if (first < 0x3a) return numberValue(text) ?? text;
  if (text.length > 5) return text;
  if (text === 'true' || text === 'True' || text === 'TRUE') return true;
  if (text === 'false' || text === 'False' || text === 'FALSE') return false;
  return text === '' || text === '~' || text === 'null' || text === 'Null' || text === 'NULL' ? null : text;
}

function numberValue(text: string): number | bigint | undefined {
  if (/^(?:[-+]?\d+|0o[0-7]+|0x[\da-fA-F]+)$/.test(text)) return exactInteger(text);
  if (/^[-+]?(?:\.\d+|\d+(?:\.\d*)?)(?:[eE][-+]?\d+)?$/.test(text)) return Number(text);
  if (/^[-+]?\.(?:inf|Inf|INF)$/.test(text)) return text.startsWith('-') ? -Infinity : Infinity;
  return /^\.(?:nan|NaN|NAN)$/.test(text) ? NaN : undefined;
}

/** The scalar type that a tag names, or `undefined` for a tag outside the core schema. */
export function coreTag(written: string, directives: readonly DocumentDirective[]): CoreTag | undefined {
  if (written === '!') return 'str';
  let name = written.slice(2, -1);
  if (!written.startsWith('!<')) {
    const handle = written.slice(0, written.lastIndexOf('!') + 1);
    const declared = directives.find((directive) => directive.kind === 'tag' && directive.handle === handle);
    const prefix = declared?.kind === 'tag' ? declared.prefix : handle === '!!' ? CORE_PREFIX : handle;
    name = prefix + written.slice(handle.length);
  }
  return (['str', 'int', 'float', 'bool', 'null'] as const).find((tag) => name === CORE_PREFIX + tag);
}

/** The value of text under a core tag, or `undefined` where it is not of that type. */
export function taggedValue(tag: CoreTag, text: string): unknown {
  if (tag === 'str') return text;
  const value = plainValue(text);
  if (tag === 'null') return value === null ? null : undefined;
  if (tag === 'bool') return typeof value === 'boolean' ? value : undefined;
  if (typeof value !== 'number' && typeof value !== 'bigint') return undefined;
  if (tag === 'float') return Number(value);
  return typeof value === 'bigint' || Number.isInteger(value) ? value : undefined;
}
