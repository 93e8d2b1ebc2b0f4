import { Transform, Type } from 'class-transformer';
import { listOf, Nested, Setting } from 'classconf';
import { load, loaded, problems, valuesOf } from '../loading';

describe('@Transform', () => {
  class App {
    @Setting({ type: 'port' }) @Transform(({ value }) => (value === 'http' ? 80 : value)) port = 1;
    @Setting() @Transform(({ value }) => value.toUpperCase()) region: string = 'eu';
    @Setting({ type: listOf('integer') }) @Transform(({ value }) => value.split('|')) ids = [1];
    @Setting() @Transform(({ value }) => `v${value}`, { toPlainOnly: true }) version: string = '1';
    @Setting()
    @Transform(({ value, obj }) => (value === 'skip' ? undefined : `${obj.region}-${value}`))
    zone: string = 'none';
  }

  test("gets a source's raw value, and its result is converted and checked", () => {
    expect(load(App, { yaml: 'port: http\nregion: 1.10\nids: 1|2' })).toMatchObject({
      port: 80,
      region: '1.10',
      ids: [1, 2],
    });
    expect(problems(App, { yaml: 'port: gopher' })).toEqual([
      expect.stringMatching(/^type port: must be a port/),
    ]);
  });

  test("leaves a default alone, and an override's finished value", () => {
    expect(load(App, { overrides: { ids: [5] } })).toMatchObject({ region: 'eu', ids: [5] });
  });

  test('sees its neighbours, and sets nothing by giving undefined', () => {
    expect(load(App, { yaml: 'region: us', env: { APP__ZONE: 'a' } }).zone).toBe('us-a');
    expect(load(App, { yaml: 'zone: skip' }).zone).toBe('none');
  });

  test('what it throws is an issue', () => {
    expect(problems(App, { yaml: 'ids: [1]' })).toEqual(['type ids: value.split is not a function']);
  });

  test('with toPlainOnly, it shapes toDict alone', () => {
    const { settings, manager } = loaded(App, { yaml: 'version: 2\nregion: us' });
    expect(settings.version).toBe('2');
    expect(manager.toDict()).toMatchObject({ version: 'v2', region: 'US' });
  });

  test('on the way out, it never gets a secret that is to be hidden', () => {
    class Keys {
      @Setting() @Transform(({ value }) => value.toUpperCase(), { toPlainOnly: true }) token: string = 'abc';
    }
    const { manager } = loaded(Keys);
    expect((['reveal', 'mask', 'omit'] as const).map((secrets) => manager.toDict({ secrets }).token)).toEqual(
      ['ABC', '***', undefined],
    );
  });
});

test('@Type names the class of a section, of a list, or of each kind, and a plain type', () => {
  class Cat {
    @Setting() lives: number = 9;
  }
  class Dog {
    @Setting() tricks: number = 0;
  }
  const discriminator = {
    property: 'type',
    subTypes: [
      { name: 'cat', value: Cat },
      { name: 'dog', value: Dog },
    ],
  };
  class App {
    @Nested() @Type(() => Cat) one: any;
    @Nested() @Type(() => Cat) many!: Cat[];
    @Nested() @Type(() => Object, { discriminator }) pet: any;
    @Setting() @Type(() => Number) ids!: number[];
    @Setting() @Type(() => Boolean) flag: unknown;
  }
  expect(valuesOf(App, { yaml: 'many: [{}]\npet: { type: dog }\nids: 1,2\nflag: "false"' })).toEqual({
    ...{ one: { lives: 9 }, many: [{ lives: 9 }], pet: { type: 'dog', tricks: 0 } },
    ...{ ids: [1, 2], flag: false },
  });
});

test("@Transform gets the format's own value, unless that would lose what was written", () => {
  const seen = Transform(({ value }) => [value]);
  class Raw {
    @Setting({ type: 'json' }) @seen whole: any;
    @Setting({ type: 'json' }) @seen version: any;
    @Setting({ type: 'json' }) @seen flag: any;
    @Setting() @Transform(({ value }) => typeof value) text!: string;
  }
  expect(valuesOf(Raw, { yaml: 'whole: 5\nversion: 1.10\nflag: True\ntext: 5' })).toEqual({
    whole: [5],
    version: ['1.10'],
    flag: [true],
    text: 'string',
  });
});

test('@Transform gets text from code too, and the values beside it as the sources gave them', () => {
  class Pair {
    @Setting() @Transform(({ value, obj }) => `${value} ${obj.b} ${obj.list}`) a!: string;
    @Setting() b: string = 'default';
    @Setting() list = ['x'];
  }
  expect(load(Pair, { yaml: 'list: [y]', env: { APP__LIST__0: 'z' }, overrides: { a: 'a' } }).a).toBe(
    'a undefined y',
  );
});
