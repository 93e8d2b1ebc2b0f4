import {
  ConfigError,
  Manager,
  sessionOf,
  type ManagerOptions,
  type SettingsClass,
} from 'classconf/core/internal';
import { defaultFileSource, envSource } from 'classconf/sources/internal';
import { nodeHost } from './host';

/** Fills a class of settings from its defaults, a file, the environment and overrides, each beating those before it. */
export class ConfigManager<T extends object = object> extends Manager<T> {
  /** Reads nothing until `load`. */
  constructor(type: SettingsClass<T>, options: ManagerOptions<T> = {}) {
    super(type, options, nodeHost, () => [defaultFileSource(options), envSource()]);
    const { defaultFile, sources } = options;
    if (defaultFile !== undefined && typeof defaultFile !== 'string' && !(defaultFile as URL | null)?.href)
      throw new ConfigError('defaultFile takes one path; for several, put fileSource([…]) in sources');
    if (defaultFile && sources?.length && !sources.some(({ name }) => name === 'file')) {
      const message = 'defaultFile is not read, since sources replaces it; put fileSource(path) in sources';
      sessionOf<T>(this).events.warn({ code: 'notice', path: '', message });
    }
  }
}
