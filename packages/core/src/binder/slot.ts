import type { IssueCode } from '../errors/issue';
import { mayBeSecretByName } from '../schema/field';
import { joinPath } from '../schema/names';
import type { Shape } from '../schema/schema';
import type { Field, Section } from '../schema/section';
import { isSecretName } from '../secrets/detect';
import type { Binder } from './binder';
import type { Input } from './input';

/** Something wrong, not yet put into words that are safe to show. */
export interface Problem {
  code: IssueCode;
  /** Our own words. They hold no value. */
  text: string;
  input?: Input;
  /** Words that someone else wrote, such as a validator's. Secrets in them are masked. */
  foreign?: string;
  /** `foreign` was thrown, so it may quote a part of the value. */
  thrown?: boolean;
  /** The value to quote, unless it is secret. */
  got?: unknown;
  /** The name that is unknown in the slot. */
  name?: string;
  /** What was meant by it, where that is known already. */
  meant?: string;
  /** The other input of a conflict. */
  rival?: Input;
  warning?: boolean;
}

/** Takes a slot's problems. There is none where a slot failed only because another did. */
export type Sink = (slot: Slot, problem?: Problem) => void;

export const SILENT: Sink = () => undefined;

/** One place in the settings: the root, a setting, a list's item or a map's entry. It is filled on demand. */
export class Slot {
  /** All that the layers say about it, lowest first. */
  inputs: Input[] = [];
  /** The inputs that count, ready to be read; lowest first. */
  live: Input[] | undefined = undefined;
  /** The `null` that drops all below it. */
  cleared: Input | undefined = undefined;
  /** For a section, one for each of its settings. */
  children: Slot[] | undefined = undefined;
  section: Section | undefined = undefined;
  value: unknown = undefined;
  settled = false;
  /** What it is in the middle of. To ask for that again is a cycle. */
  busy: 'opening' | 'settling' | undefined = undefined;
  failed = false;
  /** It, or something inside it, has a problem. */
  flawed = false;
  secret: boolean;
  /** It has lost to a higher layer, and is opened only to look for unknown keys. */
  hidden: boolean;
  /** Its `fallback` and computed default have been looked at. */
  derived = false;
  /** For `anyOf`, the type that fitted. */
  chosen: Shape | undefined = undefined;

  constructor(
    readonly binder: Binder,
    readonly parent: Slot | undefined,
    /** A property's name, a map's key or a list's index. */
    readonly name: string | number,
    /** The declaration. Items and entries have their list's or map's. */
    readonly field: Field,
    readonly shape: Shape,
    readonly role: 'setting' | 'item' | 'entry',
    readonly sink: Sink,
  ) {
    this.secret = (parent !== undefined && parent.secret) || isDeclaredSecret(field, shape, role, name);
    this.hidden = parent !== undefined && parent.hidden;
  }

  /** By property names, as in `servers[0].host`. */
  get path(): string {
    return this.parent ? joinPath(this.parent.path, this.name) : '';
  }

  /** The highest input that counts. */
  get winner(): Input | undefined {
    return this.live?.at(-1) ?? this.cleared;
  }

  /** Its names in sources, from the root. */
  get keys(): string[] {
    return this.parent
      ? [...this.parent.keys, this.role === 'setting' ? this.field.key : String(this.name)]
      : [];
  }

  child(name: string | number, shape: Shape, role: Slot['role'], field = this.field): Slot {
    return new Slot(this.binder, this, name, field, shape, role, this.sink);
  }

  /** A stand-in at the same place, to try some inputs out without touching this one. */
  twin(inputs: Input[], sink: Sink, shape = this.shape): Slot {
    const twin = new Slot(this.binder, this.parent, this.name, this.field, shape, 'item', sink);
    twin.inputs = inputs;
    twin.secret = this.secret;
    twin.hidden = this.hidden;
    return twin;
  }

  report(problem: Problem): void {
    this.sink(this, problem);
  }

  /** Reports, and leaves the slot with no value. */
  fail(problem?: Problem): undefined {
    this.failed = true;
    this.sink(this, problem);
  }
}

export function isDeclaredSecret(
  field: Field,
  shape: Shape,
  role: Slot['role'],
  name: string | number,
): boolean {
  if (field.secret !== undefined) return field.secret;
  return role === 'entry' && mayBeSecretByName(shape) && isSecretName(String(name));
}
