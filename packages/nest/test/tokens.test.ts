import { Inject, Injectable } from '@nestjs/common';
import { discriminated, listOf, Nested, Setting } from 'classconf';
import { SettingsModule, settingsToken } from 'classconf/nest';
import { asking, start } from './harness';

class Pool {
  @Setting({ type: 'integer' }) size = 1;
}
class Database {
  @Setting() host = 'localhost';
  @Nested(() => Pool) pool!: Pool;
}

async function inject(type: any, overrides: any, ...tokens: unknown[]): Promise<any[]> {
  const imports = [SettingsModule.forRoot<any>(type, { overrides })];
  return (await start({ imports, providers: [asking(...tokens)] })).get('got');
}

test('a base class gives the subclass that was loaded, at the root and in a section', async () => {
  abstract class Library {
    @Nested(() => Database) database!: Database;
  }
  class Postgres extends Database {
    @Setting() schema = 'public';
  }
  class App extends Library {
    @Nested(() => Postgres) override database = new Postgres();
  }
  const [library, app, database, pool] = await inject(App, {}, Library, App, Database, Pool);
  expect(library).toBe(app);
  expect(database).toBeInstanceOf(Postgres);
  expect(pool).toBe(app.database.pool);
});

test("a section of that very class beats a subclass's", async () => {
  class Replica extends Database {}
  class App {
    @Nested(() => Replica) replica!: Replica;
    @Nested(() => Database) main!: Database;
  }
  const [app, database, replica] = await inject(App, {}, App, Database, Replica);
  expect(database).toBe(app.main);
  expect(replica).toBe(app.replica);
});

describe('a class that is mounted twice', () => {
  class App {
    @Nested(() => Database) primary!: Database;
    @Nested(() => Database) replica!: Database;
  }

  test('is injected by its path', async () => {
    @Injectable()
    class Reports {
      @Inject(settingsToken('replica.pool')) pool!: Pool;
      constructor(@Inject(settingsToken('replica')) readonly database: Database) {}
    }
    const overrides = { replica: { host: 'copy', pool: { size: 7 } } };
    const app = await start({ imports: [SettingsModule.forRoot(App, { overrides })], providers: [Reports] });
    expect(app.get(Reports)).toMatchObject({ database: { host: 'copy' }, pool: { size: 7 } });
  });

  test('is refused by its class, with the tokens to use', async () => {
    await expect(inject(App, {}, Database)).rejects.toThrow(
      "Database is mounted more than once: ask for it with @Inject(settingsToken('primary')) or @Inject(settingsToken('replica'))",
    );
  });

  test("a mistyped path shows in Nest's error as it was written", async () => {
    await expect(inject(App, {}, settingsToken('replika'))).rejects.toThrow("settingsToken('replika')");
  });
});

test('a path also gives a list or one setting, falsy ones too', async () => {
  class App {
    @Setting() debug = false;
    @Setting({ type: 'string', nullable: true }) proxy!: string | null;
    @Nested(listOf(Pool)) pools: Pool[] = [];
  }
  const tokens = ['debug', 'proxy', 'pools'].map(settingsToken);
  expect(await inject(App, { pools: [{ size: 2 }] }, ...tokens)).toEqual([false, null, [{ size: 2 }]]);
});

test('an optional section that is not set is undefined, like all inside it', async () => {
  class App {
    @Nested(() => Database, { optional: true }) database?: Database;
  }
  expect(await inject(App, {}, Database, Pool)).toEqual([undefined, undefined]);
  expect(await inject(App, { database: { host: 'db' } }, Pool)).toEqual([{ size: 1 }]);
});

test('a discriminated section is given by its base class and by the kind that was chosen', async () => {
  class Storage {}
  class S3 extends Storage {
    @Setting() bucket = 'files';
  }
  class Disk extends Storage {
    @Setting() folder = '/srv';
  }
  class App {
    @Nested(discriminated('kind', { s3: S3, disk: Disk })) storage!: S3 | Disk;
  }
  const [storage, s3, disk] = await inject(App, { storage: { kind: 's3' } }, Storage, S3, Disk);
  expect(storage).toBeInstanceOf(S3);
  expect(s3).toBe(storage);
  expect(disk).toBeUndefined();
});

test('a class that contains itself is the root', async () => {
  class Proxy {
    @Setting() host = 'first';
    @Nested(() => Proxy, { optional: true }) next?: Proxy;
  }
  const [root, next] = await inject(Proxy, { next: { host: 'second' } }, Proxy, settingsToken('next'));
  expect([root.host, next.host]).toEqual(['first', 'second']);
});
