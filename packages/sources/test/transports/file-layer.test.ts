import { fileSource, objectSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { thrownBy } from '../../../../test/thrown-by';
import { managerOf } from './fixtures';

const files = {
  'conf/app.yaml': [
    'x-databases:',
    '  local: { host: localhost, pool_size: 1 }',
    '  live: { host: "db.${REGION:-eu}", password: "${file:password}" }',
    'db: ${self:x-databases.${STAGE:-local}}',
  ].join('\n'),
  'conf/password': 'hunter2\n',
};

function loaded(dir: string, environ: Record<string, string>, ...above: unknown[]) {
  const { manager } = managerOf({
    interpolate: true,
    sources: [fileSource(`${dir}/conf/app.yaml`), ...above],
  });
  manager.load({ environ });
  return manager;
}

test("a variable picks one of a file's named alternatives as a whole section", () =>
  sandbox({ files }, ({ dir }) => {
    expect(loaded(dir, {}).toDict().db).toEqual({ host: 'localhost', poolSize: 1 });
    const live = loaded(dir, { STAGE: 'live' });
    expect(live.toDict().db).toEqual({ host: 'db.eu', poolSize: 10, password: 'hunter2' });
    expect(live.explain('db.host').origin).toMatchObject({ file: `${dir}/conf/app.yaml`, line: 3 });
  }));

test('a higher source merges into the picked section, and does not expand', () =>
  sandbox({ files }, ({ dir }) => {
    const { db } = loaded(dir, { REGION: 'us' }, objectSource({ db: { host: '${REGION}' } })).current;
    expect(db).toMatchObject({ host: '${REGION}', poolSize: 1 });
  }));

test('an alternative that the file lacks is an issue at the line that picks it', () =>
  sandbox({ files }, ({ dir }) => {
    expect(thrownBy(() => loaded(dir, { STAGE: 'lvie' })).issues).toMatchObject([
      { path: 'db', message: expect.stringContaining('x-databases.lvie'), origin: { line: 4 } },
    ]);
  }));
