// Picks the manager or class among a module's exports.
import {
  either,
  innermost,
  isClass,
  lineage,
  nearest,
  ownDeclarations,
  sectionOf,
  sessionOf,
  variantsOf,
  type Manager,
  type SettingsClass,
} from 'classconf/core/internal';
import type { Target } from '../load/subject';
import { UsageError } from '../usage-error';

/** `loaded` are the managers that the module has loaded, for one that exports only its settings. */
export function pickExport(
  exported: unknown,
  { shown, name }: { shown: string; name?: string },
  loaded: readonly Manager<object>[] = [],
): Target {
  const targetOf = (value: unknown): Target | undefined =>
    isManager(value) || declaresSettings(value)
      ? value
      : loaded.find((manager) => sessionOf(manager).loaded?.snapshot.settings === value);
  const exports: Record<string, unknown> = targetOf(exported)
    ? { default: exported }
    : { ...Object(exported) };
  if (Object.values(exports).some(isForeignManager)) {
    throw new UsageError(
      `${shown} uses another copy of classconf than this command. Run the project's own: npx classconf`,
    );
  }
  const targets = new Map(Object.keys(exports).map((key) => [key, targetOf(exports[key])]));
  const names = [...targets.keys()].filter((key) => targets.get(key));

  if (name !== undefined) {
    const target = targets.get(name);
    if (target) return target;
    if (targets.has(name)) throw new UsageError(`${shown}#${name} is no ConfigManager or class of settings`);
    const meant = nearest(name, names) ?? either(names);
    throw new UsageError(`${shown} has no export named ${name}${meant && `; did you mean ${meant}?`}`);
  }

  // A manager knows its sources as well as its class, so it is the better answer.
  const all = [...new Set(names.map((key) => targets.get(key)!))];
  const managers = all.some(isManager) ? all.filter(isManager) : loaded;
  const candidates: readonly Target[] = managers.length > 0 ? managers : roots(all as SettingsClass[]);
  const chosen =
    candidates.length === 1 ? candidates[0] : candidates.find((one) => one === targets.get('default'));
  if (chosen) return chosen;
  const choices = names.filter((key) => candidates.includes(targets.get(key)!));
  if (choices.length === 0)
    throw new UsageError(`${shown} exports no ConfigManager and no class of settings`);
  throw new UsageError(
    `${shown} has several exports that could be meant. Name one: ${either(choices.map((key) => `${shown}#${key}`))}`,
  );
}

function isManager(value: unknown): value is Manager<object> {
  return typeof value === 'object' && value !== null && sessionOf(value as Manager<object>) !== undefined;
}

function isForeignManager(value: unknown): boolean {
  const { reloadAsync, sources } = Object(value) as Partial<Manager<object>>;
  return typeof reloadAsync === 'function' && Array.isArray(sources?.names) && !isManager(value);
}

/** Told without building the class, which may be anything that the module exports. */
function declaresSettings(value: unknown): value is SettingsClass {
  return isClass(value) && lineage(value).some((owner) => ownDeclarations(owner).length > 0);
}

/** The classes that are no section and no base class of another. */
function roots(classes: readonly SettingsClass[]): SettingsClass[] {
  const partsOf = (type: SettingsClass, found = new Set<SettingsClass>()): Set<SettingsClass> => {
    for (const { shape } of sectionOf(type).settings) {
      for (const { type: part } of variantsOf(innermost(shape)))
        if (!found.has(part)) partsOf(part, found.add(part));
    }
    return found;
  };
  const used = classes.flatMap((type) =>
    [type, ...partsOf(type)].flatMap((part) => lineage(part)).filter((owner) => owner !== type),
  );
  return classes.filter((type) => !used.includes(type));
}
