import fs from 'node:fs';
import { inspect } from 'node:util';
import { secretsDirSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { load, managerOf, posixTest } from './fixtures';

test('each file is one secret setting, less one final line break', () =>
  sandbox({ files: { db__host: ' a\n\n', DB__PASSWORD: 'b\r\n', APP__PORT: '1' } }, ({ dir, environ }) => {
    const { manager } = managerOf({ sources: [secretsDirSource(dir)] });
    expect(manager.load({ environ })).toMatchObject({ port: 1, db: { host: ' a\n', password: 'b' } });
    expect(manager.explain('db.host')).toMatchObject({ value: '***', origin: { key: 'db__host' } });
  }));

posixTest("Kubernetes' links are followed, and its ..data entries skipped", () =>
  sandbox({ files: { '..2024/db__password': 'abc' } }, ({ dir }) => {
    fs.symlinkSync('..2024', `${dir}/..data`);
    fs.symlinkSync('..data/db__password', `${dir}/db__password`);
    expect(load(secretsDirSource(dir)).db.password).toBe('abc');
  }),
);

test('a mistyped name and a wrong value are issues that show no content', () =>
  sandbox({ files: { db__pasword: 'hunter2', port: 'hunter3' } }, ({ dir }) => {
    const error = thrownBy(() => load(secretsDirSource(dir)));
    expect(error.issues.map((issue: any) => issue.code).sort()).toEqual(['type', 'unknown']);
    expect(inspect(error, { showHidden: true, depth: null })).not.toContain('hunter');
  }));

test('a binary file is an error, unless the folder is shared', () =>
  sandbox(
    { files: { keystore: Buffer.from([0xfe, 0xed, 0xfe, 0xed]), other: 'x', port: '1' } },
    ({ dir }) => {
      expect(() => load(secretsDirSource(dir))).toThrow('keystore');
      expect(load(secretsDirSource(dir, { unknownKeys: 'ignore' })).port).toBe(1);
    },
  ));

test('a missing folder is an error unless it is optional', () =>
  sandbox({}, ({ dir }) => {
    expect(() => load(secretsDirSource(`${dir}/no`))).toThrow('does not exist');
    expect(load(secretsDirSource(`${dir}/no`, { optional: true })).port).toBe(8080);
  }));
