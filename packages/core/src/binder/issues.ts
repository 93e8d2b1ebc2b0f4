// Puts the binder's problems into words that are safe to show.
import type { Issue } from '../errors/issue';
import { either, printable, shorten } from '../errors/printable';
import { placeOf, PRINTED_ISSUES, type Finding } from '../errors/report';
import { joinPath, variableName } from '../schema/names';
import { secretsIn } from '../secrets/collect';
import { MASK, maskUrls } from '../secrets/detect';
import { maskRefused, quotesPartOf, scrub } from '../secrets/scrub';
import { isDate } from '../source/nodes';
import type { Binder } from './binder';
import { originOf } from './input';
import type { Problem, Slot } from './slot';
import { suggest } from './suggest';

const MAX_QUOTE = 80;
const MAX_MESSAGE = 1000;
/** How much of its input `JSON.parse` quotes. Less of another setting's secret than this is in a message by chance. */
const EXCERPT = 10;

/** The problems so far, by path. */
export function findingsOf(binder: Binder): Finding[] {
  const found = binder.problems.map(({ slot, problem }) => {
    const path = maskUrls(problem.name === undefined ? slot.path : joinPath(slot.path, problem.name));
    return { slot, problem, path, order: path.replace(/\d+/g, (digits) => digits.padStart(10, '0')) };
  });
  found.sort((a, b) => (a.order < b.order ? -1 : a.order > b.order ? 1 : 0));
  let secrets: string[] | undefined;
  const allSecrets = (): string[] => (secrets ??= secretsIn(binder.root));
  let suggestions = PRINTED_ISSUES;

  return found.map(({ slot, problem, path }) => {
    const { code, input, name } = problem;
    let text = wordsOf(slot, problem, allSecrets);
    if (code === 'unknown') {
      // Suggestions are the costly part, and no one reads past the first screens.
      const meant =
        problem.meant ??
        (input!.rest.length > 0 && suggestions-- > 0 ? suggest(slot, input!, name!) : undefined);
      if (meant) text += `; did you mean ${meant}?`;
    }
    const hint = code === 'missing' && !input ? printable(`set ${either(waysToSet(slot))}`) : undefined;
    const issue: Issue = { code, path, message: hint ? `${text}; ${hint}` : text };
    if (input) issue.origin = originOf(input, code === 'unknown' || code === 'deprecated' ? 'key' : 'value');
    issue.message = printable(issue.message);
    return { issue, text: printable(text), hint, docs: docsOf(slot), warning: problem.warning === true };
  });
}

function wordsOf(slot: Slot, problem: Problem, allSecrets: () => string[]): string {
  const { text, foreign, thrown, got, rival, input } = problem;
  if (rival) {
    const place = placeOf(originOf(rival), slot.binder.options.host.displayPath);
    return `is set twice in one source: here, and by ${place}`;
  }
  const isSecret = slot.secret || input?.secret === true;
  let words = text;
  if (foreign !== undefined) {
    const own = thrown ? secretsIn(slot, isSecret) : [];
    const quoting =
      typeof got === 'string' && got !== '' ? foreign.replaceAll(got, () => maskRefused(got)) : foreign;
    const scrubbed = shorten(scrub(scrub(quoting, own), allSecrets()), MAX_MESSAGE);
    const quotes = quotesPartOf(scrubbed, own) || (thrown && quotesPartOf(scrubbed, allSecrets(), EXCERPT));
    const safe = quotes ? 'was refused, in words that would show a secret' : scrubbed;
    words = text === '' ? safe || 'was refused' : `${text}: ${safe}`;
  }
  if (got === undefined || (typeof got === 'object' && !isDate(got)) || typeof got === 'function')
    return words;
  if (isSecret) return `${words}, got ${MASK}`;
  const shown = maskRefused(isDate(got) ? got.toJSON() : String(got));
  // What is left around a mask could tell what it hides, as in `***://host` for the password postgres.
  if (scrub(shown, allSecrets()) !== shown) return `${words}, got ${MASK}`;
  const quote = shorten(shown, MAX_QUOTE);
  const unexpanded = /^\$\{.+\}$/.test(shown) && input?.from.layer.expand && !slot.binder.options.interpolate;
  const advice = unexpanded ? '; ${…} expands only with the option interpolate' : '';
  return `${words}, got ${typeof got === 'string' ? `"${quote}"` : quote}${advice}`;
}

/** Each name that a missing setting can be given under, in the sources of this load. */
function waysToSet(slot: Slot): string[] {
  const { field, keys, path, binder } = slot;
  const names: string[] = [];
  const files: string[] = [];
  for (const { layer, source } of binder.layers.all.toReversed()) {
    const own = field.keys?.[source];
    const { variables, file, at } = layer;
    const below = at ? (path.startsWith(`${at}.`) ? keys.slice(at.split('.').length) : undefined) : keys;
    if (own !== undefined) names.push(variables ? own : `${own} in ${source}`);
    else if (layer.hint) names.push(layer.hint(path, field) ?? '');
    else if (!below) continue;
    else if (variables) {
      const [prefix] = variables.prefixes;
      names.unshift(...field.env);
      if (prefix !== undefined) names.push(variableName(prefix, below, variables.delimiter));
    } else if (file !== undefined)
      files.push(`${below.join('.')} in ${binder.options.host.displayPath(file)}`);
  }
  const ways = [...new Set([...names, ...files.slice(-1), ...field.fallback])].filter((way) => way !== '');
  return ways.length > 0 ? ways : [keys.join('.')];
}

/** The setting's `doc`, then those of the sections around it. */
function docsOf(slot: Slot | undefined): string[] {
  if (!slot) return [];
  const { doc } = slot.field;
  return [...(doc && slot.role === 'setting' ? [doc] : []), ...docsOf(slot.parent)];
}
