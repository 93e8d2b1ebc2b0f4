// The little that we need of Nest's types. With these, nothing here imports Nest, not even for the compiler,
// so one build serves CommonJS and ESM versions of it, and whichever copy the application has.

/* eslint-disable @typescript-eslint/no-explicit-any -- Nest's own types take any here, and ours must fit them */

export type Token = string | symbol | (abstract new (...args: any[]) => unknown);
export type Dependency = Token | { token: Token; optional: boolean };
export type Factory<R = unknown> = (...dependencies: any[]) => R;

export type Provider =
  | { provide: Token; useFactory: Factory; inject?: Dependency[]; scope?: number }
  | { provide: Token; useExisting: Token };

/** Fits Nest's `DynamicModule`. */
export interface DynamicModule {
  module: new () => unknown;
  global?: boolean;
  imports?: any[];
  providers: Provider[];
  exports: Token[];
}

/** Nest's `Scope.TRANSIENT`. Such a provider's factory runs only where something injects it. */
export const TRANSIENT = 1;
