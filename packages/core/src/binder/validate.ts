// Runs class-validator's rules and the `@Check` methods on what the binder built.
import { nameOf, ruleMessage, rulesInForce, runRule, type Rule } from '../adapters/class-validator';
import { messageOf } from '../errors/errors';
import { isThenable, type Steps } from '../manager/steps';
import { joinPath } from '../schema/names';
import { MASK } from '../secrets/detect';
import { maskedValue } from '../snapshot/render';
import { isDefault } from './input';
import type { Slot } from './slot';

/** A rule that said no. */
interface Verdict {
  rule: Rule;
  /** What the rule threw. */
  error?: string;
}

/** The rules of one property, as they are being run. */
interface Trial {
  section: Slot;
  /** Absent for a getter or another member that is no setting. */
  slot: Slot | undefined;
  name: string;
  verdicts: Verdict[];
}

export function* validate(root: Slot): Steps<void> {
  const sections: Slot[] = [];
  collectSections(root, sections);
  const { partial } = root.binder.options;
  const trials: Trial[] = [];
  const pending: { promise: Promise<unknown>; what: string }[] = [];

  const tryRules = (section: Slot, slot: Slot | undefined, name: string, rules: readonly Rule[]): void => {
    const object = section.value as Record<string, unknown>;
    const trial: Trial = { section, slot, name, verdicts: [] };
    let running = rules[0]!;
    const refuse = (rule: Rule, error?: unknown): void => {
      if (trial.verdicts.push({ rule, error: error === undefined ? undefined : messageOf(error) }) === 1)
        trials.push(trial);
    };
    try {
      const value = object[name];
      const items = Array.isArray(value)
        ? value
        : slot?.shape.kind === 'map'
          ? Object.values(value as object)
          : undefined;
      for (const rule of rulesInForce(rules, object, value)) {
        running = rule;
        const results = runRule(rule, object, value, items);
        if (!results.some(isThenable)) {
          if (!results.every(Boolean)) refuse(rule);
          continue;
        }
        const promise = Promise.all(results).then(
          (all) => all.every(Boolean) || refuse(rule),
          (error) => refuse(rule, error),
        );
        pending.push({ promise, what: `the validator ${nameOf(rule)} on ${joinPath(section.path, name)}` });
      }
    } catch (error) {
      // A rule that trips over a neighbour which has no value says nothing new.
      const tripped = (error as Error | undefined)?.name === 'TypeError';
      if (!tripped || !section.children!.some((child) => child.failed)) refuse(running, error);
    }
  };

  for (const section of sections) {
    for (const slot of section.children!) {
      const { rules } = slot.field;
      if (!rules || slot.value === undefined || slot.value === null || slot.failed) continue;
      if ((slot.flawed && !slot.field.nested) || (partial && slot.live?.every(isDefault))) continue;
      tryRules(section, slot, slot.field.name, rules);
    }
    if (section.flawed || partial) continue;
    section.section!.rules.memberRules.forEach((rules, name) => tryRules(section, undefined, name, rules));
  }
  if (pending.length > 0)
    yield { promise: Promise.all(pending.map(({ promise }) => promise)), what: pending[0]!.what };
  trials.forEach(reportTrial);

  for (const section of partial ? [] : sections) {
    if (!section.flawed && section.section!.rules.checks.length > 0) yield* runChecks(section);
  }
}

/** Innermost first, so that a section's checks know of the problems inside it. */
function collectSections(slot: Slot, sections: Slot[]): void {
  if (slot.value === undefined) return;
  for (const child of slot.children ?? []) if (child.field.nested) collectSections(child, sections);
  if (slot.section) sections.push(slot);
}

/** One setting's failures make one issue. */
function reportTrial({ section, slot, name, verdicts }: Trial): void {
  const object = section.value as object;
  const shown = slot ? maskedValue(slot) : MASK;
  const wordsOf = ({ rule, error }: Verdict): string => {
    try {
      return error ?? ruleMessage(rule, object, shown);
    } catch {
      return `fails ${nameOf(rule)}`;
    }
  };
  const foreign = [...new Set(verdicts.map(wordsOf))].join('; ');
  const thrown = verdicts.some(({ error }) => error !== undefined);
  if (slot) slot.report({ code: 'invalid', text: '', foreign, thrown, input: slot.winner, got: slot.value });
  else section.report({ code: 'invalid', text: '', foreign, thrown, name });
}

function* runChecks(section: Slot): Steps<void> {
  const instance = section.value as Record<string, () => unknown>;
  for (const name of section.section!.rules.checks) {
    const refuse = (foreign: string, thrown = false): void =>
      section.report({ code: 'invalid', text: '', foreign, thrown });
    const fail = (error: unknown): undefined => void refuse(messageOf(error), true);
    let result: unknown;
    try {
      result = instance[name]!();
    } catch (error) {
      fail(error);
    }
    if (isThenable(result)) {
      const what = `the check ${section.section!.type.name}.${name}`;
      result = yield { promise: Promise.resolve(result).catch(fail), what };
    }
    // A method written as a predicate must not pass by saying no.
    if (result === false) refuse(`fails the check ${name}`);
    for (const each of [result].flat()) {
      if (typeof each === 'string' && each !== '') refuse(each);
      else if (typeof (each as Error | undefined)?.message === 'string') fail(each);
    }
  }
}
