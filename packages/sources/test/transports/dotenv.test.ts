import { ConfigFileError } from 'classconf';
import { dotenvSource, envSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { load, managerOf } from './fixtures';

test('a .env file is read like variables, beside those of other tools, and changes no environment', () =>
  sandbox({ files: { '.env': 'APP__PORT=1\nAPP__DB__HOST=a\nCOMPOSE_NAME=x' } }, ({ dir }) => {
    const environ = { APP__PORT: '2' };
    expect(load([dotenvSource(`${dir}/.env`), envSource()], environ)).toMatchObject({
      port: 2,
      db: { host: 'a' },
    });
    expect([environ, process.env.COMPOSE_NAME]).toEqual([{ APP__PORT: '2' }, undefined]);
  }));

test('a mistyped variable is reported with its line', () =>
  sandbox({ files: { vars: '\nAPP__PROT=1' } }, ({ dir }) => {
    const { issues } = thrownBy(() => load(dotenvSource(`${dir}/vars`)));
    expect(issues).toMatchObject([
      { code: 'unknown', origin: { source: 'dotenv', file: `${dir}/vars`, line: 2 } },
    ]);
  }));

test('a missing file is an error unless it is optional', () =>
  sandbox({}, ({ dir }) => {
    expect(() => load(dotenvSource(`${dir}/.env`))).toThrow(ConfigFileError);
    expect(load(dotenvSource(`${dir}/.env`, { optional: true })).port).toBe(8080);
  }));

test("a _FILE path starts at the .env file, whatever the manager's formats are", () =>
  sandbox({ files: { '.env': 'DB_PASSWORD_FILE=pw', pw: 'abc\n' } }, ({ dir, environ }) => {
    const sources = [dotenvSource(`${dir}/.env`, { prefix: '', delimiter: '_' })];
    expect(managerOf({ sources, fileFormats: ['yaml'] }).manager.load({ environ }).db.password).toBe('abc');
  }));
