import { explain } from 'classconf/cli';
import { withApp } from '../app';

const files = {
  'config.toml':
    'extra = { token = "t0ken" }\nport = 81\n[database]\nurl = "pg://me:hunter2@db/x"\npassword = "s3cret"\n',
};

test('a setting has its value, its origin and what it shadows', () =>
  withApp(files, async ({ manager, at }) => {
    expect(await explain(manager, { path: 'port', environ: { APP__PORT: '82' } })).toEqual([
      {
        ...{ path: 'port', value: 82, text: '82', origin: { source: 'env', key: 'APP__PORT' } },
        shadowed: [{ source: 'file', file: at('config.toml'), line: 2, column: 8 }, { source: 'default' }],
      },
    ]);
  }));

test('a section gives its settings, and a path may have any spelling', () =>
  withApp(files, async ({ manager, environ }) => {
    const paths = async (path: string) =>
      (await explain(manager, { path, environ })).map((each) => each.path);
    expect(await paths('storage')).toEqual(['storage.quota', 'storage.kind']);
    expect(await paths('database.pool_size')).toEqual(['database.poolSize']);
    await expect(paths('prot')).rejects.toThrow('did you mean port?');
  }));

test('secrets are masked unless revealed, in a part of a value too', () =>
  withApp(files, async ({ manager, environ }) => {
    const secrets = async (options: object) =>
      new Set(JSON.stringify(await explain(manager, { environ, ...options })).match(/hunter2|s3cret|t0ken/g))
        .size;
    expect([await secrets({}), await secrets({ path: 'extra.token' })]).toEqual([0, 0]);
    expect([await secrets({ reveal: true }), await secrets({ path: 'extra.token', reveal: true })]).toEqual([
      3, 1,
    ]);
  }));

test.each([
  ['timeout', '90000', '90s'],
  ['name', 'a\n\x1b[31mb', '"a\\n\\u001b[31mb"'],
  ['name', ' a', '" a"'],
  ['name', 'null', '"null"'],
  ['limit', '9007199254740993', '9007199254740993'],
])('the text of %s=%j is one unmistakable line', (path, given, text) =>
  withApp({}, async ({ manager }) => {
    expect(await explain(manager, { path, environ: { [`APP__${path}`]: given } })).toMatchObject([{ text }]);
  }),
);
