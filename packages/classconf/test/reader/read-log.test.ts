import { inspect } from 'node:util';
import { Setting } from 'classconf';
import { thrownBy } from '../../../../test/thrown-by';
import { readerOf } from './reading';

test('reads has each key once, with its source and masked value, and prints as a table', () => {
  class Cache {
    @Setting() size: number = 5;
  }
  const reader = readerOf('', { PORT: '80', DB_PASSWORD: 'hunter2', URL: 'pg://u:hunter2@h' });
  reader.get('port');
  reader.namespace('db').get('password');
  reader.raw('url');
  reader.bind(Cache, 'cache');
  thrownBy(() => reader.get('host'));
  reader.get('port', { type: 'port' });

  expect(reader.reads[0]).toEqual({
    path: 'port',
    value: 80,
    source: 'env',
    origin: { source: 'env', key: 'PORT' },
  });
  expect(String(reader.reads).split('\n')).toEqual([
    'key          value           source',
    'port         80              environment variable PORT',
    'db.password  ***             environment variable DB_PASSWORD',
    "url          'pg://u:***@h'  environment variable URL",
    'cache.size   5               the default',
    'host         -               not set',
  ]);
  expect(inspect(reader.reads)).toBe(String(reader.reads));
  expect(JSON.stringify(reader.reads) + inspect(reader, { showHidden: true, depth: 9 })).not.toContain(
    'hunter2',
  );
});

test('what one read called secret stays masked in the next', () => {
  const reader = readerOf('card: { pin: 4321 }');
  reader.get('card.pin', { secret: true });
  reader.get('card.pin');
  reader.raw('card');
  expect(reader.reads.map(({ value }) => value)).toEqual(['***', '***']);
});
