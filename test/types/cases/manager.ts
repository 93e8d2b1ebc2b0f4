import { ConfigManager } from 'classconf';
import { AppSettings, Database, exactly } from './settings';

const manager = new ConfigManager(AppSettings);

exactly<AppSettings>()(manager.load());
exactly<number>()(manager.get('port'));
exactly<'debug' | 'info'>()(manager.get('level'));
exactly<string | undefined>()(manager.get('proxy'));
exactly<Database>()(manager.get('database'));
exactly<Database>()(manager.get(Database));
exactly<number>()(manager.get('database.poolSize'));
exactly<string | undefined>()(manager.get('replica.url'));
exactly<string | undefined>()(manager.get('shards[0].url'));
exactly<string | undefined>()(manager.get('origins.1'));
exactly<number | undefined>()(manager.get('limits.anything'));
exactly<string | undefined>()(manager.get('storage.bucket'));
exactly<number | undefined>()(manager.get('next.next.port'));
exactly<unknown>()(manager.get('extra.any.depth'));
manager.onChange('database.poolSize', (size) => exactly<number>()(size));

// @ts-expect-error no such setting
manager.get('prot');
// @ts-expect-error no such setting in a section
manager.get('database.pool');
// @ts-expect-error nor in a list's item
manager.get('shards[0].pool');
// @ts-expect-error a string's own members are no settings
manager.get('database.url.length');
// @ts-expect-error nor are a date's
manager.get('since.getTime');
// @ts-expect-error nor is a method
manager.get('address');
// @ts-expect-error it gives a number
export const port: string = manager.get('port');

manager.override({ port: 1, level: 'debug', since: new Date(), database: { poolSize: 1 } });
manager.override({ origins: ['a'], shards: [{ url: 'postgres://a' }], extra: [1] });
manager.override({
  proxy: null,
  replica: null,
  limits: { gone: null, kept: 1 },
  shards: { 0: { poolSize: 1 } },
});
manager.override({ storage: { kind: 's3', bucket: 'files' } });
manager.override({ database: new Database() });

// @ts-expect-error no such setting
manager.override({ prot: 1 });
// @ts-expect-error no such setting in a section
manager.override({ database: { pool: 1 } });
// @ts-expect-error nor in a list's item
manager.override({ shards: [{ pool: 1 }] });
// @ts-expect-error a string for a number
manager.override({ port: 'eighty' });
// @ts-expect-error not one of the choices
manager.override({ level: 'trace' });
// @ts-expect-error a number among strings
manager.override({ origins: [1] });
// @ts-expect-error an item for a list
manager.override({ origins: 'a' });
// @ts-expect-error a string in a map of numbers
manager.override({ limits: { read: 'many' } });
// @ts-expect-error a value for a section
manager.override({ database: 5 });
// @ts-expect-error null for what must have a value
manager.override({ port: null });
// @ts-expect-error no kind has this key
manager.override({ storage: { kind: 's3', bucked: 'files' } });
// @ts-expect-error only a section of several classes has a kind
manager.override({ replica: { kind: 's3' } });
// @ts-expect-error a load's overrides are checked too
manager.load({ overrides: { database: { poolSize: '1' } } });
// @ts-expect-error no such option
new ConfigManager(AppSettings, { identifer: 'APP' });
