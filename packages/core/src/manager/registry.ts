import { ConfigError } from '../errors/errors';
import type { Source } from '../source/source';

export const OVERRIDE = 'override';

/** A manager's sources by name, lowest first. */
export class SourceRegistry {
  #entries: (readonly [name: string, source: Source])[] = [];

  constructor(sources: readonly Source[] = []) {
    // It only marks the place: a manager puts its overrides just above the source of this name.
    this.#entries.push([OVERRIDE, { name: OVERRIDE, independent: true, read: () => undefined }]);
    for (const source of sources) this.add(source);
  }

  /** Lowest first. */
  get names(): string[] {
    return this.#entries.map(([name]) => name);
  }

  /** The source of that name, if there is one. */
  get(name: string): Source | undefined {
    return this.#entries.find(([each]) => each === name)?.[1];
  }

  /** Adds a source just below or above another. With no place, it goes just below `override`. */
  add(source: Source, place: { before?: string; after?: string } = {}): this {
    checkSource(source);
    const { before, after } = place;
    if (before !== undefined && after !== undefined) throw new ConfigError('Give before or after, not both');
    let { name } = source;
    for (let count = 2; source.name === source.kind && this.get(name); count++)
      name = `${source.kind}${count}`;
    if (name === 'default' || this.get(name))
      throw new ConfigError(`There is a source named "${name}" already`);
    let index = this.get(OVERRIDE) ? this.#indexOf(OVERRIDE) : this.#entries.length;
    if (before !== undefined) index = this.#indexOf(before);
    if (after !== undefined) index = this.#indexOf(after) + 1;
    this.#entries.splice(index, 0, [name, source]);
    return this;
  }

  /** Puts a source in another's place, under that one's name. */
  replace(name: string, source: Source): this {
    checkSource(source);
    this.#entries[this.#indexOf(name)] = [name, source];
    return this;
  }

  /** Takes a source out. */
  remove(name: string): this {
    this.#entries.splice(this.#indexOf(name), 1);
    return this;
  }

  #indexOf(name: string): number {
    const index = this.names.indexOf(name);
    if (index !== -1) return index;
    throw new ConfigError(`There is no source named "${name}". The sources are ${this.names.join(', ')}`);
  }
}

function checkSource(source: Source): void {
  if (typeof source?.name !== 'string' || source.name === '' || typeof source.read !== 'function') {
    throw new ConfigError('A source is an object with a name and a read function');
  }
}

/** A source, under its name in a registry. */
export interface NamedSource {
  name: string;
  source: Source;
}

export function sourcesOf(registry: SourceRegistry): NamedSource[] {
  return registry.names.map((name) => ({ name, source: registry.get(name)! }));
}
