import { diff, type Difference } from 'classconf/cli';
import { withApp } from '../app';

const texts = (all: Difference[]) => all.map(({ path, a, b }) => [path, a?.text, b?.text]);

test('format, spelling, order, units and a spelt-out default make no difference', () =>
  withApp(
    {
      'a.yaml':
        'port: 8080\ntimeout: 1m\nlog_level: WARN\nlabels: {a: x, b: y}\nextra: {p: 1, q: [{r: 1, s: 2}]}',
      'b.toml':
        'timeout = 60000\nlogLevel = "warn"\nlabels = {b = "y", a = "x"}\nextra = {q = [{s = 2, r = 1}], p = 1}',
    },
    async ({ manager, at, environ }) =>
      expect(await diff(manager, at('a.yaml'), at('b.toml'), { environ })).toEqual([]),
  ));

test('no variable hides a difference, and a secret that differs is masked', () =>
  withApp(
    {
      'a.yaml': 'port: 1\ndatabase: {password: one}\nservers: [{port: 2}]',
      'b.env': 'APP__DATABASE__PASSWORD=two',
    },
    async ({ manager, at }) => {
      const between = (reveal: boolean) =>
        diff(manager, at('a.yaml'), at('b.env'), { environ: { APP__PORT: '9' }, reveal });
      expect(texts(await between(false))).toEqual([
        ['port', '1', '8080'],
        ['database.password', '***', '***'],
        ['servers[0].port', '2', undefined],
      ]);
      expect(texts(await between(true))[1]).toEqual(['database.password', 'one', 'two']);
    },
  ));

test('a profile is its file over the base file', () =>
  withApp(
    { 'config.yaml': 'port: 1\nname: x', 'config.staging.yaml': 'debug: on', 'config.live.yaml': 'port: 2' },
    async ({ manager, environ }) => {
      expect(texts(await diff(manager, 'staging', 'live', { environ }))).toEqual([
        ['port', '1', '2'],
        ['debug', 'true', 'false'],
      ]);
      await expect(diff(manager, 'staging', 'lvie', { environ })).rejects.toThrow(
        'config.lvie.yaml: does not exist',
      );
    },
  ));

test("a value that can't be read is an error, not a match", () =>
  withApp({ 'a.yaml': 'port: x', 'b.yaml': 'port: y' }, async ({ manager, at, environ }) => {
    await expect(diff(manager, at('a.yaml'), at('b.yaml'), { environ })).rejects.toThrow('must be a port');
  }));
