import { ConfigError, type ConfigManager, type DeepPartial } from 'classconf';
import { isThenable } from 'classconf/core/internal';
import { runThen } from './run-then';
import { applyEverywhere, Overrides, runWith } from './scopes';

/** A manager, or a class: every manager of it or of a subclass, and every section of it. */
type Target<T extends object> = ConfigManager<T> | (abstract new () => T);

type Hook = (fn: () => void) => unknown;

/** A test runner's hooks, under jest's and vitest's names or under those of node:test and mocha. */
type Hooks = { beforeAll: Hook; afterAll: Hook } | { before: Hook; after: Hook };

/**
 * Gives `fn`'s result, with these values above all others in `current`, `get` and `load()` inside it alone.
 * Calls may be nested, and concurrent ones don't see each other.
 */
export function withOverrides<T extends object, R>(
  target: Target<T>,
  values: NoInfer<DeepPartial<T>>,
  fn: () => R,
): R {
  checkFunction(fn);
  const overrides = new Overrides(target, values);
  // A lazy thenable, such as a supertest request, starts its work in `then`, which must run inside too.
  return runWith(overrides, () => runThen(fn, () => (overrides.ended = true)));
}

/** Wraps one test: `test('…', withOverrides.test(manager, { port: 1 }, async () => { … }))`. */
withOverrides.test = function <T extends object, F extends (...args: never[]) => unknown>(
  target: Target<T>,
  values: NoInfer<DeepPartial<T>>,
  fn: F,
): F {
  checkFunction(fn);
  function wrapped(this: unknown, ...args: never[]): unknown {
    const overrides = new Overrides(target, values);
    const result = runWith(overrides, () => fn.apply(this, args));
    // A test that takes `done` goes on after it has returned.
    if (!isThenable(result) && fn.length > 0) return result;
    return runThen(
      () => result,
      () => (overrides.ended = true),
    );
  }
  // Runners look at `length` to tell whether a test takes `done`, and vitest reads its fixtures from its text.
  return Object.defineProperties(wrapped, {
    length: { value: fn.length },
    toString: { value: () => fn.toString() },
  }) as F;
};

/** Inside a `describe`: the values hold for all its tests and later hooks. Pass `hooks` where they aren't globals. */
withOverrides.suite = function <T extends object>(
  target: Target<T>,
  values: NoInfer<DeepPartial<T>>,
  hooks?: Hooks,
): void {
  const found = (hooks ?? globalThis) as Partial<Record<'beforeAll' | 'afterAll' | 'before' | 'after', Hook>>;
  const [before, after] = [found.beforeAll ?? found.before, found.afterAll ?? found.after];
  if (typeof before !== 'function' || typeof after !== 'function') {
    throw new ConfigError(
      "withOverrides.suite needs your test runner's hooks: pass { beforeAll, afterAll } or { before, after }",
    );
  }
  let end: (() => void) | undefined;
  before(() => void (end = applyEverywhere(new Overrides(target, values))));
  after(() => end?.());
};

function checkFunction(fn: unknown): void {
  if (typeof fn !== 'function')
    throw new ConfigError(
      'withOverrides needs a function to run. For a whole describe, use withOverrides.suite',
    );
}
