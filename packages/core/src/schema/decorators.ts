import { isPlainObject } from '../source/nodes';
import type { CompositeType, ValueOf, ValueType } from '../types/combinators';
import { declare } from './declarations';
import type { NestedOptions, SettingOptions } from './options';
import type { SettingsClass } from './schema';

/** Drops `readonly` and widens literals, so that `'string'` suits `'a' | 'b'` and a list suits `readonly T[]`. */
type Loose<T> = T extends readonly (infer Item)[] ? readonly Loose<Item>[] : T;

/** `unknown` where a property of type `P` can hold a `V`; else a type whose name the compiler's error shows. */
type Suits<V, P> = [Loose<V>] extends [Loose<P>]
  ? unknown
  : [Loose<NonNullable<P>>] extends [Loose<V>]
    ? unknown
    : { "the type option contradicts the property's type": V };

/** Works as a legacy and as a standard decorator, on a property that can hold a `V`. */
export interface SettingDecorator<V = unknown> {
  <C extends object, K extends string | symbol>(
    prototype: C,
    name: K & (K extends keyof C ? Suits<V, C[K]> : unknown),
  ): void;
  <C, P>(
    value: unknown,
    context: (ClassFieldDecoratorContext<C, P> | ClassAccessorDecoratorContext<C, P>) & Suits<V, P>,
  ): void;
}

/** Declares a property as a setting. Its initializer is its default. */
export function Setting<Type extends ValueType = 'json'>(
  options?: SettingOptions<Type>,
): SettingDecorator<ValueOf<Type>> {
  return (target: unknown, member: unknown) =>
    declare(target, member, { decorator: 'Setting', name: '', options: options ?? {} });
}

type Sections = SettingsClass | CompositeType | (() => SettingsClass | CompositeType);

/**
 * Mounts a class of settings: `() => Section`, or `listOf`, `mapOf` and `discriminated` of classes.
 * With no class it takes the one from class-transformer's `@Type`, or from `design:type`.
 */
export function Nested(section?: Sections, options?: NestedOptions): SettingDecorator;
export function Nested(options: NestedOptions): SettingDecorator;
export function Nested(first?: Sections | NestedOptions, second: NestedOptions = {}): SettingDecorator {
  const onlyOptions = isPlainObject(first) && !('kind' in first);
  const section = onlyOptions ? undefined : (first as Sections | undefined);
  const options = onlyOptions ? first : second;
  return (target: unknown, member: unknown) =>
    declare(target, member, { decorator: 'Nested', name: '', options, section });
}

/**
 * Makes a method a rule across settings. It runs when its section is otherwise valid,
 * and a message that it returns, or each of a list, is an `invalid` issue.
 */
export function Check(): (method: unknown, member: string | symbol | ClassMethodDecoratorContext) => void {
  return (target, member) => declare(target, member, { decorator: 'Check', name: '', options: {} });
}
