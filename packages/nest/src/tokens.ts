// Which token gives which part of the settings.
import { ConfigError } from 'classconf';
import { follow, lineage, placesIn, splitPath, type Place, type Section } from 'classconf/internal';
import { TRANSIENT, type Dependency, type Factory, type Provider, type Token } from './nest-types';

/** The token of the section or setting at a path of property names: `@Inject(settingsToken('replica'))`. */
export function settingsToken(path: string): string {
  if (typeof path !== 'string') throw new ConfigError("settingsToken takes a path, such as 'replica'");
  // Nest quotes the token when it can't find it, and this is what the user wrote.
  return `settingsToken('${splitPath(path).join('.')}')`;
}

/**
 * Providers for a section at `at` and for all inside it, by path and by class.
 * Each value comes from its parent's provider, so a test that replaces a section replaces what is in it too.
 */
export function providersFor(
  section: Section,
  at: string,
  top: { useFactory: Factory; inject: Dependency[] },
): Provider[] {
  const places = placesIn(section);
  const classes = placesByClass(places);
  const pathOf = (place: Place): string => [at, place.path].filter(Boolean).join('.');
  // A place's own class is its main token where it can be, since that is the one that tests replace.
  const tokenOf = (place: Place): Token => {
    const [type, ...others] = place.types;
    const isOwn = type && others.length === 0 && classes.get(type)!.length === 1;
    return isOwn && classes.get(type)![0] === place ? type : settingsToken(pathOf(place));
  };

  const providers: Provider[] = [];
  for (const place of places) {
    const { parent, name } = place;
    const [provide, byPath] = [tokenOf(place), settingsToken(pathOf(place))];
    const inner = (holder: unknown): unknown => follow(holder, [name]);
    providers.push({ provide, ...(parent ? { inject: [tokenOf(parent)], useFactory: inner } : top) });
    if (provide !== byPath) providers.push({ provide: byPath, useExisting: provide });
  }
  for (const [type, [place, ...others]] of classes) {
    const main = tokenOf(place!);
    if (others.length > 0) providers.push(ambiguous(type, [place!, ...others].map(pathOf)));
    else if (place!.types.some((each) => !lineage(each).includes(type))) providers.push(ifChosen(type, main));
    else if (type !== main) providers.push({ provide: type, useExisting: main });
  }
  return providers;
}

type Class = new () => object;

/** Where each class and base class is. As in `manager.get`, a section of that very class beats a subclass's. */
function placesByClass(places: readonly Place[]): Map<Class, Place[]> {
  const classes = new Map<Class, Place[]>();
  for (const place of places) {
    for (const type of new Set(place.types.flatMap(lineage) as Class[]))
      classes.set(type, [...(classes.get(type) ?? []), place]);
  }
  for (const [type, all] of classes) {
    const exact = all.filter((place) => place.types.includes(type));
    if (exact.length > 0) classes.set(type, exact[0]!.parent ? exact : [exact[0]!]);
  }
  return classes;
}

/** One kind of a discriminated section, which is `undefined` unless the configuration chose it. */
function ifChosen(type: Class, section: Token): Provider {
  return {
    provide: type,
    inject: [section],
    useFactory: (value: unknown) => (value instanceof type ? value : undefined),
  };
}

/** Picking one of the places would hand somebody the wrong database, so whoever asks is told how to choose. */
function ambiguous(type: Class, paths: readonly string[]): Provider {
  const useFactory = (): never => {
    const choices = paths.map((path) => `@Inject(${settingsToken(path)})`).join(' or ');
    throw new ConfigError(`${type.name} is mounted more than once: ask for it with ${choices}`);
  };
  return { provide: type, scope: TRANSIENT, useFactory };
}
