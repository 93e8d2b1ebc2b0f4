// One load, from sources to a snapshot: read, bind, validate, freeze. It keeps no settings and fires no callback.
import { detectTransformer } from '../adapters/class-transformer';
import { Binder, type BindOptions } from '../binder/binder';
import { originOf, type SourceLayer } from '../binder/input';
import { findingsOf } from '../binder/issues';
import { Plan } from '../binder/plan';
import type { Slot } from '../binder/slot';
import { validate } from '../binder/validate';
import { ConfigError } from '../errors/errors';
import type { Issue } from '../errors/issue';
import { validationError, type Finding } from '../errors/report';
import { sectionOf } from '../schema/compile';
import type { SettingsClass } from '../schema/schema';
import type { Section } from '../schema/section';
import { secretsIn } from '../secrets/collect';
import { compare } from '../snapshot/changes';
import { Snapshot } from '../snapshot/snapshot';
import { toNode, TooDeep } from '../source/nodes';
import type { Environ } from '../source/source';
import type { Host } from './host';
import type { ManagerOptions } from './options';
import { readSources } from './read';
import { OVERRIDE, type NamedSource } from './registry';
import type { Steps } from './steps';

/** What one load is given. */
export interface Request {
  readonly sources: readonly NamedSource[];
  readonly configPath?: string;
  readonly environ?: Environ;
  readonly overrides?: readonly SourceLayer[];
  readonly mayCreate?: boolean;
  readonly concurrent?: boolean;
  readonly previous?: Snapshot;
  warn(issue: Issue): void;
}

/** A copy of values from code, as a layer of overrides. */
export function overrideLayer(values: unknown): SourceLayer {
  if (typeof values !== 'object' || values === null)
    throw new ConfigError('Overrides must be an object of values');
  try {
    return { source: OVERRIDE, layer: { tree: toNode(values) }, code: true };
  } catch (error) {
    throw error instanceof TooDeep ? new ConfigError(`An override ${error.message}`) : error;
  }
}

export class Loader<T extends object = object> {
  #schema: Section | undefined;
  #plan: Plan | undefined;

  /** A `detached` class is a section on its own, so its `fallback` paths may lead nowhere. */
  constructor(
    readonly type: SettingsClass<T>,
    readonly options: Omit<ManagerOptions<T>, 'callbacks'>,
    readonly host: Host,
    readonly detached = false,
  ) {}

  /** The class with all that is mounted on it. It is compiled on first use, so an import costs nothing. */
  get schema(): Section {
    if (!this.#schema) detectTransformer();
    return (this.#schema ??= sectionOf(this.type));
  }

  set schema(schema: Section) {
    this.#schema = schema;
    this.#plan = undefined;
  }

  get plan(): Plan {
    return (this.#plan ??= new Plan(this.schema, this.host, this.detached));
  }

  *read(request: Request): Steps<SourceLayer[]> {
    const { sources, configPath, previous, overrides = [], mayCreate = false, concurrent = false } = request;
    return yield* readSources({
      ...{ plan: this.plan, options: this.options, bind: this.bindOptions(request.environ) },
      ...{ sources, configPath, overrides, mayCreate, concurrent },
      knownSecrets: () => (previous ? secretsIn(previous.root) : []),
      warn: request.warn,
    });
  }

  /** With `keep`, settings that need a restart stay as they are in that snapshot. */
  *bind(
    layers: readonly SourceLayer[],
    request: Pick<Request, 'environ' | 'warn'>,
    keep?: Snapshot,
  ): Steps<Snapshot<T>> {
    let binder = yield* this.check(layers, this.bindOptions(request.environ), request.warn);
    const pinned =
      keep && this.plan.hasRestart ? needingRestart(keep.root, binder.root, request.warn) : undefined;
    if (pinned?.size) binder = yield* this.check(layers, { ...binder.options, pinned }, () => undefined);
    const snapshot = new Snapshot<T>(binder.root);
    if (this.options.freeze !== false) snapshot.freeze();
    return snapshot;
  }

  /** Binds and validates, and throws all the problems as one error. */
  *check(layers: readonly SourceLayer[], options: BindOptions, warn: Request['warn']): Steps<Binder> {
    const binder = new Binder(this.plan, layers, options);
    binder.settle(binder.root);
    if (binder.hasRules) yield* validate(binder.root);
    this.report(binder, warn);
    return binder;
  }

  /** Throws if values that are only a part of the configuration have a wrong key or type. */
  checkPart(layer: SourceLayer): void {
    const binder = new Binder(this.plan, [layer], { ...this.bindOptions(), partial: true });
    binder.settle(binder.root);
    this.report(binder, () => undefined);
  }

  bindOptions(environ = this.host.environ()): BindOptions {
    const { unknownKeys, interpolate } = this.options;
    return { host: this.host, environ, unknownKeys, interpolate };
  }

  /** Passes the binder's warnings on, and throws its errors. */
  report(binder: Binder, warn: Request['warn']): void {
    if (binder.problems.length === 0) return;
    const findings = findingsOf(binder).map((finding) => this.#reword(finding));
    for (const { issue, warning } of findings) if (warning) warn(issue);
    const errors = findings.filter(({ warning }) => !warning);
    const { doc } = this.options;
    if (errors.length > 0)
      throw validationError(this.type.name, errors, { doc, displayPath: this.host.displayPath });
  }

  #reword(finding: Finding): Finding {
    const message = this.options.formatIssue?.(finding.issue);
    if (typeof message !== 'string') return finding;
    return { ...finding, issue: { ...finding.issue, message }, text: message, hint: undefined };
  }
}

/** By path, the old slots of the `restart` settings that changed. An override is the program's own decision. */
function needingRestart(before: Slot, after: Slot, warn: Request['warn']): Map<string, Slot> {
  const pinned = new Map<string, Slot>();
  const pin = (old: Slot | undefined, next: Slot | undefined): void => {
    if (!old || !next?.field.restart || [old, next].some((slot) => slot.winner?.from.source === OVERRIDE))
      return;
    pinned.set(next.path, old);
    const origin = next.winner && { origin: originOf(next.winner) };
    warn({
      code: 'notice',
      path: next.path,
      message: 'has changed, but keeps its value until a restart',
      ...origin,
    });
  };
  compare(before, after, pin, (slot) => slot.field.restart);
  return pinned;
}
