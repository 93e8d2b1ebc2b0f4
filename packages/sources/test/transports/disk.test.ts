import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import { ConfigFileError } from 'classconf';
import { dotenvSource, fileSource, readConfigFile } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { bundleScript } from './bundle';
import { load, managerOf, posixTest } from './fixtures';

afterEach(() => jest.restoreAllMocks());

/** No way of reading may take a file that it can't read for one that is absent. */
function expectRefused(path: string, reason: RegExp) {
  const readers = [
    () => readConfigFile(path),
    () => load(fileSource(path, { optional: true })),
    () => load(dotenvSource(path, { optional: true })),
    () => managerOf({ defaultFile: path }).manager.load({ environ: {} }),
  ];
  for (const error of readers.map(thrownBy)) {
    expect(error).toBeInstanceOf(ConfigFileError);
    expect(error).toMatchObject({ path, message: expect.stringMatching(reason) });
  }
}

test('a folder where the file should be is named as one', () =>
  sandbox({ files: { 'app.yaml/x': '' } }, ({ dir }) => expectRefused(`${dir}/app.yaml`, /is a folder/)));

posixTest('a named pipe is refused without waiting for a writer', () =>
  sandbox({}, ({ dir }) => {
    execFileSync('mkfifo', [`${dir}/app.yaml`]);
    expectRefused(`${dir}/app.yaml`, /named pipe/);
  }),
);

posixTest('a link that leads nowhere, or in a circle, is an error', () =>
  sandbox({}, ({ dir }) => {
    fs.symlinkSync('gone.yaml', `${dir}/app.yaml`);
    expectRefused(`${dir}/app.yaml`, /link to gone\.yaml/);
    fs.symlinkSync('app.yaml', `${dir}/gone.yaml`);
    expectRefused(`${dir}/app.yaml`, /loop/);
  }),
);

test('a file over the limit is refused unread', () =>
  sandbox({ files: { 'app.yaml': '' } }, ({ dir }) => {
    fs.truncateSync(`${dir}/app.yaml`, 16 * 2 ** 20 + 1);
    const read = jest.spyOn(fs, 'readSync');
    expectRefused(`${dir}/app.yaml`, /16 MiB/);
    expect(read).not.toHaveBeenCalled();
  }));

test('no permission is named as the cause', () =>
  sandbox({ files: { 'app.yaml': 'port: 1' } }, ({ dir }) => {
    fs.chmodSync(`${dir}/app.yaml`, 0);
    // Root and Windows ignore the mode.
    if (!process.getuid?.()) {
      const open = fs.openSync;
      jest.spyOn(fs, 'openSync').mockImplementation((path, ...rest) => {
        if (path === `${dir}/app.yaml`) throw Object.assign(new Error('EACCES'), { code: 'EACCES' });
        return open(path, ...rest);
      });
    }
    expectRefused(`${dir}/app.yaml`, /permission denied/);
  }));

posixTest('standard input is read once, and a reload keeps its values', () =>
  sandbox({}, ({ dir }) => {
    const { script, options } = bundleScript(
      dir,
      `import { ConfigManager, Setting } from 'classconf';
       import { fileSource } from 'classconf/sources';
       class App { @Setting() port = 1; }
       const manager = new ConfigManager(App, { sources: [fileSource('/dev/stdin', { format: 'yaml' })] });
       console.log(manager.load().port, manager.reload().port);`,
    );
    expect(String(execFileSync(process.execPath, [script], { ...options, input: 'port: 7' }))).toBe('7 7\n');
  }),
);

test('readConfigFile gives plain data, and an error for a missing file', () =>
  sandbox({ files: { 'a.conf': 'a: [1, 9007199254740993]', 'empty.json': '' } }, ({ dir }) => {
    expect(readConfigFile(`${dir}/a.conf`, { format: 'yaml' })).toEqual({ a: [1, 9007199254740993n] });
    expect(readConfigFile(`${dir}/empty.json`)).toEqual({});
    expect(() => readConfigFile(`${dir}/no.json`)).toThrow(ConfigFileError);
  }));
