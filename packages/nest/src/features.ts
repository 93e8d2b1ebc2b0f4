import { ConfigSchemaError, type ConfigManager, type NestedOptions, type SettingsClass } from 'classconf';
import { extendsClass, lineage, sessionOf, splitPath, type Section } from 'classconf/internal';

/** What one `forFeature` asked for. */
export interface Feature {
  readonly type: SettingsClass;
  readonly path: string;
  readonly options: NestedOptions;
}

/** Mounts each feature that the manager doesn't have yet, as that class or a subclass of it. */
export function mountFeatures(manager: ConfigManager, features: readonly Feature[]): void {
  // Outer paths first, and at one path a subclass before its base, so that the order of imports doesn't count.
  const ordered = [...features].sort(
    (a, b) =>
      splitPath(a.path).length - splitPath(b.path).length || lineage(b.type).length - lineage(a.type).length,
  );
  for (const { type, path, options } of ordered) {
    const taken = locate(sessionOf(manager).loader.schema, path)?.section;
    if (!taken) manager.mount(path, type, options);
    else if (!extendsClass(taken.type, type)) {
      throw new ConfigSchemaError(
        `forFeature can't mount ${type.name} at ${path}: ${taken.type.name} is there, and doesn't extend it`,
      );
    }
  }
}

/** The section at a path in any spelling, and the names of the properties that lead to it. */
export function locate(root: Section, path: string): { section: Section; names: string[] } | undefined {
  let section = root;
  const names: string[] = [];
  for (const name of splitPath(path)) {
    const field = section.settings[section.indexOfProperty(name)];
    if (field?.shape.kind !== 'section') return undefined;
    section = field.shape.schema as Section;
    names.push(field.name);
  }
  return { section, names };
}
