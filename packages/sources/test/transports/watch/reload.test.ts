import { execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import fs from 'node:fs';
import { ConfigFileError, ConfigManager, ConfigValidationError, Setting } from 'classconf';
import { dotenvSource, dynamicSource, fileSource, secretsDirSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { bundleScript } from '../bundle';
import { managerOf, posixTest, until, write } from '../fixtures';

const stops: (() => void)[] = [];
afterEach(() => stops.splice(0).forEach((stop) => stop()));

function watched(options: object, environ = {}) {
  const { manager } = managerOf(options);
  const first = manager.load({ environ });
  const seen = { reloads: 0, changes: [] as (readonly string[])[], errors: [] as unknown[] };
  manager.registerCallback('preReload', () => seen.reloads++);
  manager.registerCallback('postLoad', (_next, _previous, paths) => seen.changes.push(paths));
  manager.registerCallback('reloadError', (error) => seen.errors.push(error));
  stops.push(manager.watch());
  return { manager, first, seen, port: (port: number) => until(() => manager.current.port === port) };
}

/** Updates a mounted volume as the kubelet does. */
function mount(dir: string, version: number, files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) write(`${dir}/..${version}/${name}`, text);
  fs.symlinkSync(`..${version}`, `${dir}/..data_tmp`);
  fs.renameSync(`${dir}/..data_tmp`, `${dir}/..data`);
  for (const name of Object.keys(files)) {
    if (!fs.existsSync(`${dir}/${name}`)) fs.symlinkSync(`..data/${name}`, `${dir}/${name}`);
  }
  fs.rmSync(`${dir}/..${version - 1}`, { recursive: true, force: true });
}

const files = { 'app.yaml': 'port: 1' };

test("writes in place and an editor's renames are followed, one after another", () =>
  sandbox({ files }, async ({ dir }) => {
    const file = `${dir}/app.yaml`;
    const { port, seen, first } = watched({ defaultFile: file });
    write(file, 'port: 2');
    await port(2);
    write(`${file}.new`, 'port: 3');
    fs.renameSync(`${file}.new`, file);
    await port(3);
    fs.renameSync(file, `${file}~`);
    write(file, 'port: 4');
    await port(4);
    expect(seen).toEqual({ reloads: 3, changes: [['port'], ['port'], ['port']], errors: [] });
    expect(first.port).toBe(1);
  }));

posixTest("each swap of a ConfigMap's ..data link is one reload, with all of its files", () =>
  sandbox({}, async ({ dir }) => {
    const version = (n: number) => mount(dir, n, { 'a.yaml': `port: ${n}`, 'b.yaml': `timeout: ${n}` });
    version(1);
    const { port, seen } = watched({
      sources: [fileSource([`${dir}/a.yaml`, `${dir}/b.yaml`], { stack: true })],
    });
    for (const n of [2, 3]) {
      version(n);
      await port(n);
    }
    expect(seen).toEqual({ reloads: 2, changes: Array(2).fill(['port', 'timeout']), errors: [] });
  }),
);

posixTest('a secrets folder is followed as its files change and are added', () =>
  sandbox({}, async ({ dir }) => {
    mount(dir, 1, { db__password: 'old' });
    const { manager, port } = watched({ sources: [secretsDirSource(dir)] });
    mount(dir, 2, { db__password: 'new' });
    await until(() => manager.current.db.password === 'new');
    mount(dir, 3, { db__password: 'new', port: '3' });
    await port(3);
  }),
);

test('the files that _FILE and ${file:} name are followed', () =>
  sandbox({ files: { 'app.yaml': 'port: ${file:port}', port: '1', pw: 'old' } }, async ({ dir }) => {
    const options = { defaultFile: `${dir}/app.yaml`, interpolate: true };
    const { manager, port } = watched(options, { APP__DB__PASSWORD_FILE: `${dir}/pw` });
    write(`${dir}/pw`, 'new');
    await until(() => manager.current.db.password === 'new');
    write(`${dir}/port`, '2');
    await port(2);
  }));

test('an optional file sets its values when it appears, folder and all, and nothing when it vanishes', () =>
  sandbox({}, async ({ dir }) => {
    const { port, seen } = watched({ sources: [dotenvSource(`${dir}/a/b/.env`, { optional: true })] });
    write(`${dir}/a/b/.env`, 'APP__PORT=2');
    await port(2);
    fs.rmSync(`${dir}/a`, { recursive: true });
    await port(8080);
    expect(seen.errors).toEqual([]);
  }));

test('a file that is added to a conf.d folder is read, and then followed', () =>
  sandbox({ files }, async ({ dir }) => {
    const { port } = watched({ sources: [fileSource({ folder: dir })] });
    for (const n of [2, 3]) {
      write(`${dir}/z.yaml`, `port: ${n}`);
      await port(n);
    }
  }));

test('the file that a dynamic source chose is followed, whichever it is now', () =>
  sandbox(
    { files: { 'app.yaml': 'data: a.yaml', 'a.yaml': 'port: 1', 'b.yaml': 'port: 2' } },
    async ({ dir }) => {
      const chosen = dynamicSource(({ earlier }) => fileSource(earlier('data') as string));
      const { port } = watched({ sources: [fileSource(`${dir}/app.yaml`), chosen] });
      write(`${dir}/app.yaml`, 'data: b.yaml');
      await port(2);
      write(`${dir}/b.yaml`, 'port: 3');
      await port(3);
    },
  ));

test('a syntax error, a wrong value and a deleted file keep the settings until the file is mended', () =>
  sandbox({ files }, async ({ dir }) => {
    const file = `${dir}/app.yaml`;
    const { manager, port, seen, first } = watched({ defaultFile: file });
    const faults = [() => write(file, 'port: ['), () => write(file, 'port: x'), () => fs.rmSync(file)];
    for (const [index, fault] of faults.entries()) {
      fault();
      await until(() => seen.errors.length > index);
      expect(manager.current).toBe(first);
    }
    expect(seen.errors).toEqual(
      [ConfigFileError, ConfigValidationError, ConfigFileError].map((e) => expect.any(e)),
    );
    expect(fs.existsSync(file)).toBe(false);
    write(file, 'port: 2');
    await port(2);
  }));

test('a change that alters no value keeps the instance and fires no postLoad', () =>
  sandbox({ files }, async ({ dir }) => {
    const { manager, seen, first } = watched({ defaultFile: `${dir}/app.yaml` });
    write(`${dir}/app.yaml`, '# A comment.\nport: 1');
    await until(() => seen.reloads > 0);
    await new Promise(setImmediate);
    expect(manager.current).toBe(first);
    expect(seen.changes).toEqual([]);
  }));

test('onChange follows its own path, and a setting that needs a restart keeps its value and warns', () =>
  sandbox({ files }, async ({ dir, environ }) => {
    class Live {
      @Setting({ restart: true }) port: number = 0;
      @Setting() level: string = 'info';
      @Setting() other: string = '';
    }
    const manager = new ConfigManager(Live, { defaultFile: `${dir}/app.yaml` });
    const [level, other, warning] = [jest.fn(), jest.fn(), jest.fn()];
    manager.load({ environ });
    manager.onChange('level', level);
    manager.onChange('other', other);
    manager.registerCallback('warning', warning);
    stops.push(manager.watch());
    write(`${dir}/app.yaml`, 'port: 2\nlevel: debug');
    await until(() => level.mock.calls.length > 0);
    expect(level.mock.calls[0].slice(0, 2)).toEqual(['debug', 'info']);
    expect(other).not.toHaveBeenCalled();
    expect(manager.current.port).toBe(1);
    expect(warning.mock.calls).toMatchObject([
      [{ path: 'port', message: expect.stringContaining('restart') }],
    ]);
  }));

const PROGRAM = `
  import { ConfigManager, Setting } from 'classconf';
  class App { @Setting() port = 0; }
  const manager = new ConfigManager(App, { identifier: 'APP', defaultFile: 'app.yaml' });
  manager.load();
  manager.watch({ signal: 'SIGHUP' });`;

posixTest('a watch never keeps the process alive', () =>
  sandbox({ files }, ({ dir }) => {
    const { script, options } = bundleScript(dir, `${PROGRAM} console.log('done');`);
    expect(String(execFileSync(process.execPath, [script], { ...options, timeout: 45_000 }))).toBe('done\n');
  }),
);

posixTest('SIGHUP reloads what no watcher sees', () =>
  sandbox({ files }, async ({ dir }) => {
    const { script, options } = bundleScript(
      dir,
      `${PROGRAM}
       manager.onChange('port', (port) => console.log(port));
       process.env.APP__PORT = '2';
       process.stdin.resume();
       console.log('ready');`,
    );
    const child = spawn(process.execPath, [script], options);
    stops.push(() => child.kill());
    let output = '';
    for (const stream of [child.stdout, child.stderr]) stream.on('data', (data) => (output += data));
    await until(() => output);
    child.kill('SIGHUP');
    await until(() => output !== 'ready\n');
    child.stdin.end();
    expect([await once(child, 'close'), output]).toEqual([[0, null], 'ready\n2\n']);
  }),
);
