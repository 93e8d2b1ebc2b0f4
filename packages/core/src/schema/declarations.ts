import 'reflect-metadata';
import { ConfigSchemaError } from '../errors/errors';
import type { TypeSpec } from '../types/combinators';
import type { NestedOptions, SettingOptions } from './options';

/** What one decorator said. Nothing is checked until the class is first used. */
export interface Declaration {
  decorator: 'Setting' | 'Nested' | 'Check';
  name: string;
  options: SettingOptions & NestedOptions;
  /** `@Nested`'s first argument. */
  section?: TypeSpec;
}

const DECLARATIONS = Symbol.for('classconf.declarations');
// Compilers give standard decorators their `metadata` only where this symbol exists.
const METADATA = ((Symbol as { metadata?: symbol }).metadata ??= Symbol.for('Symbol.metadata'));

/** Decorators run class by class, so this saves a look-up in reflect-metadata for all but the first of each. */
let latest: { holder: object; declarations: Declaration[] } | undefined;

/** Records a legacy decorator's call `(prototype, name)` or a standard one's `(value, context)`. */
export function declare(target: unknown, member: unknown, declaration: Declaration): void {
  const context = typeof member === 'object' ? (member as ClassFieldDecoratorContext) : undefined;
  const name = context ? context.name : member;
  if (
    typeof name !== 'string' ||
    (context ? context.static || context.private : typeof target !== 'object')
  ) {
    throw new ConfigSchemaError(
      `@${declaration.decorator}() can't be on ${String(name)}: it belongs on a named member that is not static or #private`,
    );
  }
  const holder = context ? context.metadata : (target as object);
  if (!holder)
    throw new ConfigSchemaError('Standard decorators need TypeScript 5.2 or later, for their metadata');
  if (latest?.holder !== holder) {
    latest = { holder, declarations: Reflect.getOwnMetadata(DECLARATIONS, holder) ?? [] };
    Reflect.defineMetadata(DECLARATIONS, latest.declarations, holder);
  }
  declaration.name = name;
  latest.declarations.push(declaration);
}

/** A class itself, for its place in a chain of inheritance. */
export interface Owner {
  readonly name: string;
  readonly prototype: object;
}

/** A class and its bases, the furthest base first. */
export function lineage(type: Owner): Owner[] {
  const classes: Owner[] = [];
  for (let each = type; each?.prototype; each = Object.getPrototypeOf(each)) classes.unshift(each);
  return classes;
}

export function ownDeclarations(type: Owner): readonly Declaration[] {
  const holder = Object.hasOwn(type, METADATA) ? (Reflect.get(type, METADATA) as object | null) : undefined;
  return (
    Reflect.getOwnMetadata(DECLARATIONS, type.prototype) ??
    (holder && Reflect.getOwnMetadata(DECLARATIONS, holder)) ??
    []
  );
}

/** The type that `emitDecoratorMetadata` recorded. It is only a hint: `Object` for a union or an inferred type. */
export function designType(owner: Owner, name: string): unknown {
  return Reflect.getOwnMetadata('design:type', owner.prototype, name);
}

/** Tells a class from a function that returns one. */
export function isClass(value: unknown): value is new () => object {
  if (typeof value !== 'function' || !value.prototype) return false;
  const readOnlyPrototype = Object.getOwnPropertyDescriptor(value, 'prototype')?.writable === false;
  return readOnlyPrototype || lineage(value).some((each) => ownDeclarations(each).length > 0);
}
