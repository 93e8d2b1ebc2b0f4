import fs from 'node:fs';
import { ConfigManager } from 'classconf';
import { init } from 'classconf/cli';
import { envSource } from 'classconf/sources';
import { App, withApp } from '../app';

test.each(['a.yaml', 'a.toml', 'a.json', 'a.ini', '.env.example'])(
  'the template %s loads to the defaults',
  (path) =>
    withApp({ 'config.yaml': '' }, ({ manager, at, environ }) => {
      fs.writeFileSync(at(path), init(manager, { path }));
      expect(manager.load({ environ, configPath: at(path) })).toEqual(manager.load({ environ }));
    }),
);

test("variables are named as the manager's source names them", () => {
  const manager = new ConfigManager(App, { sources: [envSource({ prefix: 'MY', delimiter: '_' })] });
  const text = init(manager, { format: 'dotenv' });
  expect(text).toContain('# Connections kept open.\nMY_DATABASE_POOL_SIZE=10\n');
  expect(text).toContain('\nDATABASE_URL=');
});

test('variables that the manager would not read get a warning', () => {
  const onWarning = jest.fn();
  init(App, { format: 'dotenv', identifier: 'APP', onWarning });
  expect(onWarning).not.toHaveBeenCalled();
  init(App, { format: 'dotenv', onWarning });
  expect(onWarning.mock.calls).toMatchObject([
    [{ message: expect.stringContaining('without an identifier') }],
  ]);
});

test('it links to a schema when asked', () => {
  expect(init(App)).not.toContain('$schema');
  expect(init(App, { schemaUrl: './s.json' })).toMatch(/^# yaml-language-server: \$schema=\.\/s\.json\n/);
  expect(init(new ConfigManager(App, { schemaUrl: 's.json' }), { format: 'toml' })).toMatch(
    /^#:schema s\.json\n/,
  );
});
