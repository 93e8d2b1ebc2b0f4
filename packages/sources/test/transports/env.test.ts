import { envSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { load, managerOf } from './fixtures';

test('the prefix is the identifier unless one is given', () => {
  const environ = { APP__PORT: '1', OTHER__PORT: '2', PORT: '3', APP_DB_POOL_SIZE: '4' };
  expect(load(envSource(), { APP__PORT: '1', PORT: '3' }).port).toBe(1);
  expect(load(envSource({ prefix: 'OTHER' }), environ).port).toBe(2);
  expect(load(envSource({ prefix: '' }), environ).port).toBe(3);
  expect(load(envSource({ delimiter: '_' }), { APP_DB_POOL_SIZE: '4' }).db.poolSize).toBe(4);
});

test('a _FILE variable gives the content as a secret, and a missing file is named', () =>
  sandbox({ files: { host: 'abc\n' } }, ({ dir }) => {
    const { manager } = managerOf({});
    expect(manager.load({ environ: { APP__DB__HOST_FILE: `${dir}/host` } }).db.host).toBe('abc');
    expect(manager.explain('db.host').value).toBe('***');
    expect(() => load(envSource(), { APP__DB__HOST_FILE: `${dir}/no` })).toThrow('does not exist');
  }));
