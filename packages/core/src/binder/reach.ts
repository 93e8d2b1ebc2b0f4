// Matches flat names against the schema, so that `DB_POOL_SIZE` is `db.poolSize` without a guess.
import { isIndex } from '../schema/names';
import type { Shape } from '../schema/schema';
import { isSection, variantsOf, type Section } from '../schema/section';
import { textOf } from '../source/nodes';
import { isLoose, type Input } from './input';

/** How well names fit a shape. */
const NOT = 0;
const BY_USERS_KEY = 1;
const DECLARED = 2;

/** A setting whose name is the first `used` of an input's remaining names. */
export interface Match {
  index: number;
  used: number;
}

/** Whether the input's remaining names, or these, lead to a setting. */
export function reaches(shape: Shape, input: Input, names = input.rest): boolean {
  return fit(shape, input, names) > NOT;
}

/** The settings that the input leads to. A declared name beats a map's key, so several mean it is ambiguous. */
export function bestMatches(section: Section, input: Input): Match[] {
  const matches = matchesIn(section, input, input.rest);
  const declared = matches.filter((match) => match.fit === DECLARED);
  return declared.length > 0 ? declared : matches.slice(-1);
}

function matchesIn(section: Section, input: Input, names: readonly string[]): (Match & { fit: number })[] {
  const matches = [];
  for (let used = 1; used <= (isLoose(input) ? names.length : 1); used++) {
    const index = section.indexOf(names.slice(0, used).join(''));
    const found = index === -1 ? NOT : fit(section.settings[index]!.shape, input, names.slice(used));
    if (found > NOT) matches.push({ index, used, fit: found });
  }
  return matches;
}

function fit(shape: Shape, input: Input, names: readonly string[]): number {
  if (names.length === 0) return !isSection(shape) || mayBeSection(input) ? DECLARED : NOT;
  if (shape.kind === 'json' || (shape.kind === 'discriminated' && shape.imported)) return BY_USERS_KEY;
  if (shape.kind === 'anyOf') return Math.max(...shape.options.map((option) => fit(option, input, names)));
  if (shape.kind === 'list') return isIndex(names[0]!) ? fit(shape.item, input, names.slice(1)) : NOT;
  if (shape.kind === 'map') return keyLength(shape.item, input, names) > 0 ? BY_USERS_KEY : NOT;
  const matches = variantsOf(shape).flatMap((section) => matchesIn(section, input, names));
  return Math.max(NOT, ...matches.map((match) => match.fit));
}

/** How many of the names make a map's key, for the others to lead to a setting; 0 if no number does. */
export function keyLength(item: Shape, input: Input, names = input.rest): number {
  for (let used = 1; used <= (isLoose(input) ? names.length : 1); used++) {
    if (reaches(item, input, names.slice(used))) return used;
  }
  return 0;
}

/** `HOME=/root` is not meant for a section named `home`. */
function mayBeSection({ node, viaFile }: Input): boolean {
  return !viaFile && (node.kind !== 'scalar' || /^\s*\{/.test(textOf(node) ?? ''));
}

/** The input as a `…_FILE` variable, if it can be one. */
export function asFileReference(input: Input): Input | undefined {
  const { rest, from } = input;
  const last = rest.at(-1);
  if (!from.variable || !from.layer.readFile || input.viaFile || last === undefined) return undefined;
  const suffix = from.variable.loose ? /^file$/i : /(?<=.)_file$/i;
  if (!suffix.test(last)) return undefined;
  const names = [...rest.slice(0, -1), last.replace(suffix, '')].filter((name) => name !== '');
  return names.length > 0 ? { ...input, rest: names, viaFile: true } : undefined;
}
