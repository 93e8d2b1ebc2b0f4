import fs from 'node:fs';
import { ConfigManager, Setting } from 'classconf';
import { set, unset } from 'classconf/cli';
import { dotenvSource, fileSource } from 'classconf/sources';
import { App, Server, withApp } from '../app';

const FILES = {
  'a.yaml': '# top\r\ndatabase:\r\n    Pool-Size: 5   # why\r\nname: x\r\n',
  'a.toml': '# top\nname = "x"\n[database]\npool_size=5 # why\n',
  'a.json': '// top\n{ "name": "x",\n\t"database": {"pool": 5 /* why */,} }',
  'a.ini': '; top\nname = x\n[database]\nPOOL_SIZE = 5 ; why\n',
  'a.env': '# top\nexport app__database__pool_size=5 # why\nAPP__NAME=x\n',
};

describe.each(Object.entries(FILES))('in %s', (name, text) => {
  test("only the value's bytes change", () =>
    withApp({ [name]: text }, async ({ manager, environ, read, at, dir }) => {
      const result = await set(manager, { 'database.poolSize': '7' }, { environ });
      expect(result).toEqual({ file: at(name), changed: ['database.poolSize'], shadowed: [] });
      expect(read()).toBe(text.replace('5', '7'));
      expect(fs.readdirSync(dir)).toEqual([name]);
    }));

  test('a value of any type loads back as a variable with that text would', () =>
    withApp({ [name]: text }, async ({ manager, environ }) => {
      manager.registerCallback('warning', () => {});
      const values = {
        ...{
          name: `it's "$HOME" \\ #\n\${x}`,
          timeout: '1h 30m',
          debug: 'yes',
          logLevel: 'WARN',
          retries: '3, 0x10',
        },
        ...{ limit: '9007199254740993', 'labels.team': '0123', extra: '{"a":[1,"b"]}' },
        ...{ 'servers.0.host': 'no', 'storage.kind': 's3', 'storage.bucket': '1.10' },
      };
      const variables = Object.entries(values).map(([path, value]) => [
        `APP__${path.replaceAll('.', '__')}`,
        value,
      ]);
      const expected = manager.load({ environ: Object.fromEntries(variables) });
      await set(manager, values, { environ });
      expect(manager.load({ environ })).toEqual(expected);
    }));

  test('unset gives a setting back to its default', () =>
    withApp({ [name]: text }, async ({ manager, environ, read }) => {
      expect((await unset(manager, ['database.poolSize', 'port'], { environ })).changed).toEqual([
        'database.poolSize',
      ]);
      expect(manager.load({ environ })).toMatchObject({ name: 'x', database: { poolSize: 10 } });
      expect(read()).toContain(' top');
    }));
});

test.each([
  [{ port: '1', timeout: 'soon' }, 'must be a duration'],
  [{ 'database.poolSize': '0' }, 'must not be less than 1'],
  [{ 'database.idle': '50' }, 'idle must not exceed poolSize'],
  [{ 'servers[0].port': '1' }, /servers\[0\]\.host +is required/],
  [{ 'database.polSize': '1' }, 'did you mean database.poolSize?'],
  [{ 'servers.host': 'a' }, 'name an item, as in servers[0]'],
  [{ 'retries[0]': '5' }, 'Set the whole list'],
  [{ logLevel: 'info', log_level: 'warn' }, 'logLevel is given twice'],
  [{ extra: '{oops' }, 'is not valid JSON'],
  [{ port: '' }, 'port'],
])('%j is refused, even under a variable, and the file stays as it was', (values, message) =>
  withApp({ 'a.yaml': 'port: 80\n' }, async ({ manager, read, dir }) => {
    const environ = { APP__TIMEOUT: '1s', APP__PORT: '1' };
    await expect(set(manager, values, { environ })).rejects.toThrow(message);
    expect([read(), fs.readdirSync(dir)]).toEqual(['port: 80\n', ['a.yaml']]);
  }),
);

test('problems that were there before are mended one at a time, a typo too', () =>
  withApp(
    { 'a.yaml': 'port: x\ntimout: 1\ndebug: x\n', 'a.env': 'APP__PROT=1\nAPP__NAEM=1\nOTHER=1\n' },
    async ({ manager, environ, read, at }) => {
      await set(manager, { port: '1' }, { environ });
      await unset(manager, ['timout'], { environ });
      expect(read()).toBe('port: 1\ndebug: x\n');
      await expect(unset(manager, ['timout'], { environ })).rejects.toThrow('did you mean timeout?');
      await unset(manager, ['APP__PROT', 'naem'], { environ, envFiles: [at('a.env')] });
      expect(read('a.env')).toBe('OTHER=1\n');
    },
  ));

test('a required setting is removed only if another source has it, and the result says which', () =>
  withApp({ 'a.yaml': 'host: a\n' }, async ({ at }) => {
    const options = { identifier: 'S', configPath: at('a.yaml') };
    await expect(unset(Server, ['host'], { ...options, environ: {} })).rejects.toThrow('is required');
    const { shadowed } = await unset(Server, ['host'], { ...options, environ: { S__HOST: 'b' } });
    expect(shadowed).toEqual([{ path: 'host', origin: { source: 'env', key: 'S__HOST' } }]);
  }));

test("each index of unset means the list's item as it was", () =>
  withApp({ 'a.json': '{"retries": [5, 6, 7]}' }, async ({ manager, environ, read }) => {
    await unset(manager, ['retries[0]', 'retries.1'], { environ });
    expect(read()).toBe('{"retries": [7]}');
  }));

test("a new key is spelt like the file's others, a map's key as typed, and data needs no text", () =>
  withApp({ 'a.yaml': 'log_level: warn\n' }, async ({ manager, environ, read }) => {
    await set(
      manager,
      { 'database.poolSize': 3, 'labels.app.kubernetes.io/partOf': 'x', limit: 'null' },
      { environ },
    );
    expect(read()).toBe(
      'log_level: warn\ndatabase:\n  pool_size: 3\nlabels:\n  app.kubernetes.io/partOf: x\nlimit: null\n',
    );
  }));

test('encoding, mode and a symbolic link are kept', () =>
  withApp(
    { 'real/a.yaml': Buffer.from('\ufeffport: 1\r\n', 'utf16le') },
    async ({ manager, environ, at }) => {
      fs.chmodSync(at('real/a.yaml'), 0o664);
      fs.symlinkSync('real/a.yaml', at('link.yaml'));
      await set(manager, { port: '2' }, { environ, configPath: at('link.yaml') });
      expect(fs.readlinkSync(at('link.yaml'))).toBe('real/a.yaml');
      expect(fs.readFileSync(at('real/a.yaml'), 'utf16le')).toBe('\ufeffport: 2\r\n');
      expect(fs.statSync(at('real/a.yaml')).mode & 0o777).toBe(0o664);
    },
  ));

test('a missing default file starts as the template; a refused change, and unset, create nothing', () =>
  withApp(
    {},
    async ({ manager, environ, read, dir, at }) => {
      await expect(set(manager, { port: 'x' }, { environ })).rejects.toThrow('must be a port');
      await unset(manager, ['port'], { environ });
      expect(fs.readdirSync(dir)).toEqual([]);
      await set(manager, { port: '8080' }, { environ });
      expect(read('new/a.yaml')).toMatch(/^port: 8080\n.*# Connections kept open/s);
      expect(fs.statSync(at('new/a.yaml')).mode & 0o777).toBe(0o600);
    },
    (dir) => ({ defaultFile: `${dir}/new/a.yaml` }),
  ));

test("the base file is changed under its scope, or a profile's when one is named", () =>
  withApp(
    { 'a.yaml': 'port: 1\napp:\n  port: 1\n', 'a.live.yaml': 'app:\n  port: 2\n', 'a.local.yaml': '' },
    async ({ manager, environ, read, at }) => {
      const { shadowed } = await set(manager, { port: '3' }, { environ });
      expect(shadowed).toMatchObject([{ origin: { file: at('a.live.yaml') } }]);
      await set(manager, { port: '4' }, { environ, profile: 'live' });
      expect([read(), read('a.live.yaml')]).toEqual(['port: 1\napp:\n  port: 3\n', 'app:\n  port: 4\n']);
    },
    (dir) => ({ sources: [fileSource(`${dir}/a.yaml`, { scope: 'app', profile: 'live' })] }),
  ));

test('in .env a variable is named by its source, and one that would not be read is refused', () =>
  withApp(
    { '.env': 'MY_RETRIES=1,2\nMY_RETRIES_0=5\nMY_LABELS=a=1\n' },
    async ({ manager, environ, read }) => {
      await set(manager, { retries: '7,8', 'database.url': 'pg://db/x', 'database.idle': '1' }, { environ });
      expect(read().split('\n').sort()).toEqual([
        '',
        'DATABASE_URL=pg://db/x',
        'MY_DATABASE_IDLE=1',
        'MY_LABELS=a=1',
        'MY_RETRIES=7,8',
      ]);
      await expect(unset(manager, ['labels.a'], { environ })).rejects.toThrow(
        'part of the value of MY_LABELS',
      );
      await expect(set(manager, { 'labels.camelCase': 'x' }, { environ })).rejects.toThrow(
        'would not be set',
      );
    },
    (dir) => ({ sources: [dotenvSource(`${dir}/.env`, { prefix: 'MY', delimiter: '_' })] }),
  ));

test('a manager that reads no file says what to give', async () => {
  await expect(set(App, { port: '1' }, { environ: {} })).rejects.toThrow('--config or --env-file');
});

test('a refused secret is not quoted', () =>
  withApp({ 'a.yaml': '' }, async ({ at, environ }) => {
    class Vault {
      @Setting({ type: 'integer', secret: true }) pin = 1;
    }
    const error = await set(Vault, { pin: 'hunter2' }, { environ, configPath: at('a.yaml') }).catch(
      (each) => each,
    );
    expect(error.message).toContain('got ***');
  }));

test("many at once lose no edit, nor is an editor's lost", () =>
  withApp({ 'a.yaml': '' }, async ({ manager, environ, at, read }) => {
    const keys = ['a', 'b', 'c', 'd'];
    await Promise.all(keys.map((key) => set(manager, { [`labels.${key}`]: key }, { environ })));
    expect(Object.keys(manager.load({ environ }).labels).sort()).toEqual(keys);

    let saves = 1;
    const parse = () => saves-- > 0 && fs.writeFileSync(at('a.yaml'), '# saved meanwhile\n');
    class Slow {
      @Setting({ parse, optional: true }) value?: unknown;
    }
    fs.writeFileSync(at('a.yaml'), '');
    await set(new ConfigManager(Slow, { defaultFile: at('a.yaml') }), { value: 'x' }, { environ });
    expect(read()).toBe('# saved meanwhile\nvalue: x\n');
  }));

test('a write that fails leaves the file as it was, and nothing beside it', () =>
  withApp({ 'a.yaml': 'port: 1\n' }, async ({ manager, environ, read, dir }) => {
    const sync = jest.spyOn(fs, 'fsyncSync').mockImplementation(() => {
      throw Object.assign(new Error(), { code: 'ENOSPC' });
    });
    await expect(set(manager, { port: '2' }, { environ }).finally(() => sync.mockRestore())).rejects.toThrow(
      'the disk is full',
    );
    expect([read(), fs.readdirSync(dir)]).toEqual(['port: 1\n', ['a.yaml']]);
  }));
