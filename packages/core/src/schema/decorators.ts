import { isPlainObject } from '../source/nodes';
import type { CompositeType, ValueOf, ValueType } from '../types/combinators';
import { declare } from './declarations';
import type { NestedOptions, SettingOptions } from './options';
import type { SettingsClass } from './schema';

/** A list suits `readonly T[]` and a tuple. */
type Loose<T> = T extends readonly (infer Item)[] ? readonly Loose<Item>[] : T;

/** All that is of the same sort as a `T`: `string` for `'a' | 'b'`, and any object for a class. */
type Sort<T> = T extends string
  ? string
  : T extends number
    ? number
    : T extends boolean
      ? boolean
      : T extends bigint
        ? bigint
        : T extends readonly (infer Item)[]
          ? readonly Sort<Item>[]
          : T extends object
            ? object
            : T;

/** An interface has no index signature, so it would never pass for a map's record. */
type Fields<T> = T extends readonly unknown[] ? T : { [K in keyof T]-?: T[K] };

/** A property may be narrower than its type, as `'a' | 'b'` is for `'string'`, but not lack one of its sorts. */
type Narrows<V, P> = [Loose<V>] extends [Sort<P>]
  ? [Loose<P>] extends [Loose<V>]
    ? true
    : [Fields<P>] extends [V]
      ? true
      : false
  : false;

/** `unknown` where a property of type `P` can hold a `V`; else a type whose name the compiler's error shows. */
type Suits<V, P> = [Loose<V>] extends [Loose<P>]
  ? unknown
  : Narrows<V, NonNullable<P>> extends true
    ? unknown
    : { "the decorator's type contradicts the property's": V };

/** What is not known to the compiler is not checked. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any -- only any suits every property
type Known<V> = unknown extends V ? any : V;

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
export function Setting<Type extends ValueType = 'json', Parsed = unknown>(
  options?: SettingOptions<Type, Parsed>,
): SettingDecorator<NoInfer<Known<unknown extends Parsed ? ValueOf<Type> : Parsed>>> {
  return (target: unknown, member: unknown) =>
    declare(target, member, { decorator: 'Setting', name: '', options: options ?? {} });
}

type Sections = SettingsClass | CompositeType | (() => SettingsClass | CompositeType);

/**
 * Mounts a class of settings: `() => Section`, or `listOf`, `mapOf` and `discriminated` of classes.
 * With no class it takes the one from class-transformer's `@Type`, or from `design:type`.
 */
export function Nested<S extends Sections>(
  section: S,
  options?: NestedOptions,
): SettingDecorator<NoInfer<Known<ValueOf<S>>>>;
/** Mounts the class that `@Type` or `design:type` names, or one whose type is not checked. */
export function Nested(section?: Sections, options?: NestedOptions): SettingDecorator<Known<unknown>>;
/** Mounts the class that `@Type` or `design:type` names. */
export function Nested(options: NestedOptions): SettingDecorator<Known<unknown>>;
export function Nested(first?: Sections | NestedOptions, second: NestedOptions = {}): unknown {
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
