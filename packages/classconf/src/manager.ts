import { Manager, type ManagerOptions, type SettingsClass } from 'classconf/core/internal';
import { defaultFileSource, envSource } from 'classconf/sources/internal';
import { nodeHost } from './host';

/** Fills a class of settings from its defaults, a file, the environment and overrides, each beating those before it. */
export class ConfigManager<T extends object = object> extends Manager<T> {
  /** Reads nothing until `load`. */
  constructor(type: SettingsClass<T>, options: ManagerOptions<T> = {}) {
    super(type, options, nodeHost, () => [defaultFileSource(options), envSource()]);
  }
}
