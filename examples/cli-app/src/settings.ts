import { ConfigManager, listOf, Nested, oneOf, Setting } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';
import { plugins } from './plugins';

export class CountSettings {
  @Setting({ type: listOf('path'), flag: { position: 0 }, doc: 'Files and folders to read.' })
  paths = ['.'];

  @Setting({
    type: listOf('string'),
    flag: { long: 'ext', short: 'e' },
    doc: 'In a folder, read only the files with these endings.',
  })
  extensions: string[] = [];

  @Setting({ doc: 'Count empty lines too.' })
  blank = true;
}

export class TallySettings {
  @Setting({ type: oneOf(['text', 'json']), flag: { short: 'o' }, doc: 'How to print the result.' })
  output: 'text' | 'json' = 'text';

  @Setting({ type: 'size', doc: 'Skip files that are larger.' })
  maxSize = 1_000_000;

  @Nested(() => CountSettings, { command: true, doc: 'Count the lines of files.' })
  count?: CountSettings;
}

export const PROFILE_VARIABLE = 'TALLY_PROFILE';

export const manager = new ConfigManager(TallySettings, {
  identifier: 'TALLY',
  sources: [fileSource('tally.yaml', { optional: true, profileVariable: PROFILE_VARIABLE }), envSource()],
});

for (const { name, settings, doc } of plugins) manager.mount(`plugins.${name}`, settings, { doc });
