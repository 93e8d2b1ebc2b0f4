// The one file that knows class-validator. It runs the constraints that the decorators registered, and not
// `validateSync`, which scans every class on each call, skips async constraints silently and prints secrets.
import type { MetadataStorage, ValidationArguments, ValidatorConstraintInterface } from 'class-validator';
import type { Owner } from '../schema/declarations';

/** What one of class-validator's decorators said about a property. */
export type Rule = ReturnType<MetadataStorage['getTargetValidationMetadatas']>[number];

const CONDITION = 'conditionalValidation';
/** In the class that class-validator wraps around each use of a decorator such as `@Min`. It has no state. */
const WRAPPER = 'return validator.validate(value, validationArguments);';
const NO_RULES: ReadonlyMap<string, Rule[]> = new Map();

/** Undefined until one of its decorators runs, so a program that uses none never loads the library. */
function storage(): MetadataStorage | undefined {
  return (globalThis as { classValidatorMetadataStorage?: MetadataStorage }).classValidatorMetadataStorage;
}

/** By property. As in class-validator, a subclass's rules for a property replace inherited ones of their kind. */
export function rulesOf(lineage: readonly Owner[]): ReadonlyMap<string, Rule[]> {
  const registered = storage()?.['validationMetadatas'] as Map<Owner, Rule[]> | undefined;
  if (!registered) return NO_RULES;
  const rules = new Map<string, Rule[]>();
  for (const owner of lineage) {
    registered.get(owner)?.forEach((rule) => {
      const kept = rules
        .get(rule.propertyName)
        ?.filter((old) => old.target === owner || old.type !== rule.type);
      rules.set(rule.propertyName, kept ? [...kept, rule] : [rule]);
    });
  }
  return rules;
}

export function isOptionalRule(rule: Rule): boolean {
  return rule.name === 'isOptional';
}

/** A constraint as generators of docs and JSON Schema see it: `min` with `[1]`. */
export interface Constraint {
  name: string;
  arguments: readonly unknown[];
  /** It holds for each item of a list or map. */
  each: boolean;
  /** It holds only when a condition such as `@ValidateIf` does. */
  conditional: boolean;
}

export function describeRules(rules: readonly Rule[]): Constraint[] {
  const conditional = rules.some((rule) => rule.type === CONDITION && !isOptionalRule(rule));
  return rules
    .filter((rule) => rule.constraintCls)
    .map((rule) => ({
      name: nameOf(rule),
      arguments: rule.constraints ?? [],
      each: rule.each === true,
      conditional: conditional || rule.validateIf !== undefined,
    }));
}

export function nameOf(rule: Rule): string {
  return (
    rule.name ??
    storage()!.getTargetValidatorConstraints(rule.constraintCls)[0]?.name ??
    rule.constraintCls.name
  );
}

/** The rules that constrain this value, given `@IsOptional` and `@ValidateIf`. */
export function rulesInForce(rules: readonly Rule[], object: object, value: unknown): Rule[] {
  if (rules.some((rule) => rule.type === CONDITION && !rule.constraints[0](object, value))) return [];
  return rules.filter((rule) => rule.constraintCls && (!rule.validateIf || rule.validateIf(object, value)));
}

function argumentsFor(rule: Rule, object: object, value: unknown): ValidationArguments {
  const { propertyName: property, constraints } = rule;
  return { targetName: object.constructor.name, property, object, value, constraints };
}

/** A wrapper is not asked of the container, which searches all its instances for each one. */
function validatorsOf({ constraintCls }: Rule): ValidatorConstraintInterface[] {
  const prototype = constraintCls.prototype as ValidatorConstraintInterface;
  if (String(prototype.validate).includes(WRAPPER)) return [prototype];
  return storage()!
    .getTargetValidatorConstraints(constraintCls)
    .map(({ instance }) => instance);
}

/** Each result is truthy where the value passed, or is a promise of that. `items` is what `each` applies to. */
export function runRule(rule: Rule, object: object, value: unknown, items: unknown[] | undefined): unknown[] {
  const args = argumentsFor(rule, object, value);
  const values = (rule.each && items) || [value];
  const results: unknown[] = [];
  validatorsOf(rule).forEach((validator) => {
    // @IsPort takes only text, which a numeric setting never is.
    values.forEach((each) =>
      results.push(validator.validate(rule.name === 'isPort' ? String(each) : each, args)),
    );
  });
  return results;
}

/** The rule's own words, less the property's name at their start. `shown` is the value, masked if it is secret. */
export function ruleMessage(rule: Rule, object: object, shown: unknown): string {
  const args = argumentsFor(rule, object, shown);
  const template = rule.message || validatorsOf(rule)[0]?.defaultMessage?.(args) || `fails ${nameOf(rule)}`;
  return (typeof template === 'function' ? template(args) : template)
    .replace(/^\$property /, '')
    .replace(/^each value in \$property /, 'each value ')
    .replace(/\$(?:constraint(\d+)|value|property|target)/g, (token, index?: string) => {
      const named = { $value: shown, $property: args.property, $target: args.targetName }[token];
      const filling: unknown = index ? rule.constraints?.[Number(index) - 1] : named;
      return Array.isArray(filling) ? filling.join(', ') : String(filling);
    });
}
