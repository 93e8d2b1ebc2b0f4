// Loads a class as a user would, from files and variables that exist only for the test.
import path from 'node:path';
import { ConfigManager, ConfigValidationError, Setting } from 'classconf';
import type { Issue, ManagerOptions, SettingOptions, SettingsClass, Source } from 'classconf';
import { sandbox } from 'classconf/testing';

export interface Given extends ManagerOptions<any> {
  /** The text of config.yaml, which is the default file. */
  yaml?: string;
  /** The first is the default file, unless there is `yaml`. */
  files?: Record<string, string | Uint8Array>;
  /** `$DIR` in a value stands for the files' folder. */
  env?: Record<string, string>;
  overrides?: any;
  /** In place of `sources`, where they need the folder. */
  from?: (dir: string) => ManagerOptions['sources'];
}

export function attempt<T extends object>(type: SettingsClass<T>, given: Given = {}) {
  const { yaml, files: others, env = {}, overrides, from, ...options } = given;
  const files = { ...(yaml === undefined ? {} : { 'config.yaml': yaml }), ...others };
  return sandbox({ files }, ({ dir }) => {
    const [first] = Object.keys(files).filter((name) => /\.\w+$/.test(name));
    const defaultFile = first && path.join(dir, first);
    const manager = new ConfigManager(type, {
      identifier: 'APP',
      ...(from ? { sources: from(dir) } : options.sources ? {} : { defaultFile }),
      ...options,
    });
    const warnings: Issue[] = [];
    manager.registerCallback('warning', (issue) => warnings.push(issue));
    const environ = Object.fromEntries(
      Object.entries(env).map(([name, text]) => [name, text.replace('$DIR', dir)]),
    );
    try {
      return { manager, warnings, dir, settings: manager.load({ environ, overrides }), error: undefined };
    } catch (error: any) {
      return { manager, warnings, dir, settings: undefined, error };
    }
  });
}

export function loaded<T extends object>(type: SettingsClass<T>, given?: Given) {
  const { error, settings, ...rest } = attempt(type, given);
  if (error) throw error;
  return { ...rest, settings: settings as T };
}

export const load = <T extends object>(type: SettingsClass<T>, given?: Given) => loaded(type, given).settings;

/** The settings as plain data. */
export const valuesOf = (type: SettingsClass, given?: Given): any => loaded(type, given).manager.toDict();

export function failure(type: SettingsClass, given?: Given): ConfigValidationError {
  const { error, manager } = attempt(type, given);
  if (!error) throw new Error(`Expected issues, but loaded ${JSON.stringify(manager.current)}`);
  if (!(error instanceof ConfigValidationError)) throw error;
  return error;
}

/** Each issue as `code path: message`. */
export const problems = (type: SettingsClass, given?: Given) => failure(type, given).issues.map(brief);

/** Each issue as `code path`. */
export const places = (type: SettingsClass, given?: Given) =>
  failure(type, given).issues.map(({ code, path }) => `${code} ${path}`);

export const brief = ({ code, path, message }: Issue) => `${code} ${path}: ${message}`;

/** A source whose every read gives this. */
export const giving = (name: string, result: any): Source => ({ name, read: () => result });

/** A class with these settings and no initializers. */
export function classOf(settings: Record<string, SettingOptions>): SettingsClass<any> {
  class Settings {}
  for (const [name, options] of Object.entries(settings)) Setting(options)(Settings.prototype, name);
  return Settings;
}

/** What a setting with these options makes of a variable's text. */
export const read = (options: SettingOptions, text: string) =>
  load(classOf({ value: options }), { env: { APP__VALUE: text } }).value;

/** Why it refuses that text. */
export function refusal(options: SettingOptions, text: string) {
  const { issues } = failure(classOf({ value: options }), { env: { APP__VALUE: text } });
  expect(issues).toMatchObject([{ code: 'type', origin: { key: 'APP__VALUE' } }]);
  return issues[0]!.message;
}
