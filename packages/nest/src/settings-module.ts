import { ConfigError, ConfigManager, type SettingsClass } from 'classconf';
import { checkOptions, sectionOf, sessionOf, splitPath, type Section } from 'classconf/internal';
import { Application, type Root } from './application';
import { ownSchema } from './borrow';
import type { Dependency, DynamicModule, Factory, Provider } from './nest-types';
import { START_OPTIONS, type FeatureOptions, type StartOptions, type TestOptions } from './options';
import type { SettingsModuleAsyncOptions, SettingsModuleOptions } from './options';
import { providersFor, settingsToken } from './tokens';

const APPLICATION = 'SettingsModule.forRoot()';
const ROOT = 'SettingsModule options';
const REPORT = 'SettingsModule report';

/** Loads a class of settings when the application starts, and lets any constructor ask for it or a section of it. */
export class SettingsModule {
  /** Provides the class, its sections, their base classes and the `ConfigManager`, in every module. */
  static forRoot<T extends object>(
    type: SettingsClass<T>,
    options?: NoInfer<SettingsModuleOptions<T> | ConfigManager<T>>,
  ): DynamicModule;
  /** The same, with a manager that you made. */
  static forRoot<T extends object>(
    manager: ConfigManager<T>,
    options?: NoInfer<StartOptions<T>>,
  ): DynamicModule;
  static forRoot(first: SettingsClass | ConfigManager, second: object = {}): DynamicModule {
    const root: Root = first instanceof ConfigManager ? { setup: first, start: second } : { setup: second };
    const type = first instanceof ConfigManager ? sessionOf(first).loader.type : checkClass(first, 'forRoot');
    const { setup } = root;
    const schema = (): Section => (setup instanceof ConfigManager ? ownSchema(setup) : sectionOf(type));
    return rootModule(type, schema, { useFactory: () => root, inject: [] });
  }

  /** `forRoot`, with options that come from other providers. */
  static forRootAsync<T extends object>(
    type: SettingsClass<T>,
    options: NoInfer<SettingsModuleAsyncOptions<T>>,
  ): DynamicModule {
    checkClass(type, 'forRootAsync');
    checkOptions(options, { imports: true, inject: true, useFactory: true }, 'forRootAsync');
    const { imports, inject = [], useFactory } = options;
    if (typeof useFactory !== 'function') throw new ConfigError('forRootAsync needs a useFactory');
    const root = async (...dependencies: unknown[]): Promise<Root> => ({
      setup: (await useFactory(...dependencies)) as object,
    });
    return rootModule(type, () => sectionOf(type), { useFactory: root, inject: [...inject] }, imports);
  }

  /** Adds a section that the root class doesn't declare, and provides it in the module that imports this. */
  static forFeature(type: SettingsClass, options: FeatureOptions): DynamicModule {
    checkClass(type, 'forFeature');
    const { path, ...nested } = options ?? {};
    if (typeof path !== 'string' || splitPath(path).length === 0)
      throw new ConfigError(`forFeature needs a path for ${type.name}, as in { path: 'mail' }`);
    const feature = { type, path, options: nested };
    const top = {
      inject: [optional(APPLICATION), optional(settingsToken(''))],
      useFactory: (application: unknown, settings: object | undefined) =>
        started(application, `forFeature(${type.name})`, settings).section(feature, settings!),
    };
    // A test of this module alone may replace the section's provider, and then needs no root.
    const report = reporting((application) => (application as Application)?.features?.push(feature));
    return lazily({}, [report], () => providersFor(sectionOf(type), path, top));
  }

  /** In a testing module beside the application's own: replaces sources and options, for that application alone. */
  static forTest<T extends object = object>(options: TestOptions<T>): DynamicModule {
    checkOptions(options, { ...START_OPTIONS, sources: true }, 'forTest');
    const report = reporting((application) => started(application, 'forTest').tests.push(options as object));
    return { module: SettingsModule, providers: [report], exports: [] };
  }
}

function rootModule(
  type: SettingsClass,
  schema: () => Section,
  root: { useFactory: Factory; inject: Dependency[] },
  imports: unknown[] = [],
): DynamicModule {
  const own: Provider[] = [
    { provide: ROOT, ...root },
    {
      provide: REPORT,
      inject: [APPLICATION, ConfigManager],
      useFactory: (application: Application, manager: unknown) => application.notice(manager),
    },
  ];
  return lazily({ global: true, imports }, own, () => [
    { provide: APPLICATION, useFactory: () => new Application(type) },
    ...providersFor(schema(), '', {
      inject: [APPLICATION, ROOT],
      useFactory: (application: Application, given: Root) => application.load(given),
    }),
    {
      provide: ConfigManager,
      // It waits for the settings, so that a constructor can read `current`.
      inject: [APPLICATION, ROOT, settingsToken('')],
      useFactory: (application: Application, given: Root) => application.manager(given),
    },
  ]);
}

/** Nest reads these getters when an application starts. Until then a class may be half defined, or wrong. */
function lazily(fields: Partial<DynamicModule>, own: Provider[], exported: () => Provider[]): DynamicModule {
  return {
    module: SettingsModule,
    ...fields,
    get providers() {
      return [...own, ...exported()];
    },
    get exports() {
      return exported().map(({ provide }) => provide);
    },
  };
}

function reporting(report: (application: unknown) => unknown): Provider {
  return { provide: REPORT, inject: [optional(APPLICATION)], useFactory: report };
}

function optional(token: string): Dependency {
  return { token, optional: true };
}

function started(application: unknown, who: string, ...needed: unknown[]): Application {
  if (application instanceof Application && !needed.includes(undefined)) return application;
  throw new ConfigError(`SettingsModule.${who} needs SettingsModule.forRoot in the same application`);
}

function checkClass(type: SettingsClass, who: string): SettingsClass {
  if (typeof type === 'function') return type;
  const cause = type === undefined ? ', and got undefined: look for a circular import' : '';
  throw new ConfigError(`SettingsModule.${who} needs a class of settings${cause}`);
}
