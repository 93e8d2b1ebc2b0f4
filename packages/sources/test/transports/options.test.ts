import { dotenvSource, dynamicSource, envSource, fileSource } from 'classconf/sources';
import { moduleSource, objectSource, secretsDirSource } from 'classconf/sources';

test.each([
  ['file', (options) => fileSource('a.yaml', options)],
  ['env', (options) => envSource(options)],
  ['dotenv', (options) => dotenvSource('.env', options)],
  ['secretsDir', (options) => secretsDirSource('run', options)],
  ['object', (options) => objectSource({}, options)],
  ['module', (options) => moduleSource('./a.js', options)],
  ['dynamic', (options) => dynamicSource(() => undefined, options)],
] as [string, (options: object) => unknown][])('%sSource refuses a mistyped option or word', (kind, make) => {
  expect(() => make({ unknownKey: 'warn' })).toThrow(`${kind}Source: unknownKey is not an option`);
  expect(() => make({ unknownKeys: 'warning' })).toThrow("'warn'");
});
