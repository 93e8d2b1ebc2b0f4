import { ConfigManager, discriminated, listOf, Nested, Setting } from 'classconf';
import { load, places, problems, valuesOf } from '../loading';

class S3 {
  @Setting() bucket!: string;
  @Setting() retries: number = 3;
}
class Disk {
  @Setting() kind!: 'disk';
  @Setting() root: string = '/data';
  @Setting() retries: number = 0;
}
const storage = discriminated('kind', { s3: S3, disk: () => Disk });
class App {
  @Nested(storage) storage!: S3 | Disk;
}

test('the key picks the class, whether or not the class declares it', () => {
  expect(load(App, { yaml: 'storage: { kind: S3, bucket: b }' }).storage).toBeInstanceOf(S3);
  expect(valuesOf(App, { yaml: 'storage: { kind: S3, bucket: b }' }).storage).toEqual({
    kind: 's3',
    bucket: 'b',
    retries: 3,
  });
  expect(valuesOf(App, { env: { APP__STORAGE__KIND: 'disk' } }).storage).toEqual({
    kind: 'disk',
    root: '/data',
    retries: 0,
  });
});

test('an unknown kind is one issue that lists the kinds', () => {
  expect(problems(App, { yaml: 'storage: { kind: ftp, host: a }' })).toEqual([
    'type storage.kind: must be one of s3, disk, got "ftp"',
  ]);
});

test('with no kind, it is missing, and a key that no class has is unknown', () => {
  expect(problems(App, { yaml: 'storage: { knid: s3, bucket: b, retries: x }' })).toEqual([
    expect.stringMatching(/^missing storage.kind: is required; set APP__STORAGE__KIND or storage.kind in /),
    'unknown storage.knid: is not a setting; did you mean kind?',
  ]);
});

test("another class's key is unknown", () => {
  expect(problems(App, { yaml: 'storage: { kind: disk, bucket: b }' })).toEqual([
    'unknown storage.bucket: is not a setting',
  ]);
});

test('a layer that names another kind drops what lower layers gave the old one', () => {
  const yaml = 'storage: { kind: s3, bucket: b, retries: 9 }';
  expect(valuesOf(App, { yaml, env: { APP__STORAGE__KIND: 'disk' } }).storage).toEqual({
    kind: 'disk',
    root: '/data',
    retries: 0,
  });
  expect(valuesOf(App, { yaml, env: { APP__STORAGE__KIND: 'S3' } }).storage.retries).toBe(9);
  const back = {
    yaml,
    env: { APP__STORAGE__KIND: 'disk' },
    overrides: { storage: { kind: 's3', bucket: 'c' } },
  };
  expect(valuesOf(App, back).storage).toEqual({ kind: 's3', bucket: 'c', retries: 3 });
});

test('a typo in what was dropped is still found', () => {
  expect(
    problems(App, { yaml: 'storage: { kind: s3, buckt: b }', env: { APP__STORAGE__KIND: 'disk' } }),
  ).toEqual(['unknown storage.buckt: is not a setting; did you mean bucket?']);
});

test("an initializer's class is the default kind", () => {
  class WithDefault {
    @Nested(storage) storage: S3 | Disk = Object.assign(new Disk(), { root: '/srv' });
  }
  expect(valuesOf(WithDefault, { yaml: 'storage.retries: 1' }).storage).toEqual({
    kind: 'disk',
    root: '/srv',
    retries: 1,
  });
  expect(valuesOf(WithDefault, { yaml: 'storage: { kind: s3, bucket: b }' }).storage).toEqual({
    kind: 's3',
    bucket: 'b',
    retries: 3,
  });
});

test('it may be optional, and each item of a list has its own kind', () => {
  class Many {
    @Nested(storage, { optional: true }) cache?: S3 | Disk;
    @Nested(listOf(storage)) copies!: (S3 | Disk)[];
  }
  const settings = load(Many, {
    yaml: 'cache: { kind: }\ncopies: [{ kind: disk }, { kind: s3 }]',
    env: { APP__COPIES__1__BUCKET: 'b' },
  });
  expect(settings.cache).toBeUndefined();
  expect(settings.copies.map((copy) => copy.constructor)).toEqual([Disk, S3]);
  expect(problems(Many, { yaml: 'cache: { root: /a }' })).toEqual([
    expect.stringMatching(/^missing cache.kind/),
  ]);
});

test('an override need not repeat the kind, and is checked against all the classes', () => {
  const manager = new ConfigManager(App, { identifier: 'APP' });
  expect(() => manager.override({ storage: { buckt: 'b' } } as any)).toThrow(/did you mean bucket/);
  expect(() => manager.override({ storage: { retries: 'x' } } as any)).toThrow(/must be a number/);
  manager.override({ storage: { bucket: 'b' } });
  expect(manager.load({ environ: { APP__STORAGE__KIND: 's3' } }).storage).toMatchObject({ bucket: 'b' });
});

describe('classes that differ', () => {
  class Queue {
    @Setting({ env: 'BROKER', aliases: ['driver'] }) kind!: string;
    @Setting({ aliases: ['name', 'label'], deprecated: ['host', 'old'] }) topic: string = 't';
    @Setting({ type: 'port' }) target = 1;
  }
  class Socket {
    @Setting() name: string = 'n';
    @Setting() host: string = 'h';
    @Setting() target: string = 'x';
  }
  class Bus {
    @Nested(discriminated('kind', { queue: Queue, socket: Socket })) bus!: Queue | Socket;
  }

  test("the key has the first class's aliases and env", () => {
    expect(load(Bus, { yaml: 'bus.driver: queue' }).bus).toBeInstanceOf(Queue);
    expect(load(Bus, { env: { BROKER: 'queue' } }).bus).toBeInstanceOf(Queue);
  });

  test("an override may use either's type, and a name that is another's alias", () => {
    class Reversed {
      @Nested(discriminated('kind', { socket: Socket, queue: Queue })) bus!: Queue | Socket;
    }
    const manager = new ConfigManager(Bus).override({ bus: { target: 'far' } });
    expect(
      manager.load({ environ: { BROKER: 'socket' }, overrides: { bus: { kind: 'socket' } } }).bus.target,
    ).toBe('far');
    const reversed = new ConfigManager(Reversed).override({ bus: { label: 'a' } } as any);
    expect(reversed.load({ overrides: { bus: { kind: 'queue' } } }).bus).toMatchObject({ topic: 'a' });
  });
});

test('one key that is set makes an optional one present, whatever else is empty', () => {
  class Optional {
    @Nested(storage, { optional: true }) cache?: S3 | Disk;
  }
  expect(places(Optional, { yaml: 'cache: { kind: , root: /a }' })).toEqual(['missing cache.kind']);
  expect(places(Optional, { yaml: 'cache: {}', env: { APP__CACHE__ROOT: '/a' } })).toEqual([
    'missing cache.kind',
  ]);
});

test("an instance's kind is that of its very class, else of one that it extends", () => {
  class Ssd extends S3 {}
  class Either {
    @Nested(discriminated('kind', { s3: S3, ssd: Ssd })) storage!: S3;
  }
  const kindOf = (instance: S3) =>
    valuesOf(Either, { overrides: { storage: Object.assign(instance, { bucket: 'b' }) } }).storage.kind;
  expect([kindOf(new Ssd()), kindOf(new (class extends S3 {})())]).toEqual(['ssd', 's3']);
});
