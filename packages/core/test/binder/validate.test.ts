import {
  ArrayMinSize,
  IsEmail,
  IsIn,
  IsOptional,
  IsPort,
  Length,
  Matches,
  Max,
  Min,
  useContainer,
  Validate,
  ValidateBy,
  ValidateIf,
  ValidateNested,
  ValidatorConstraint,
} from 'class-validator';
import { Check, ConfigError, ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import { classOf, failure, load, places, problems, valuesOf } from '../loading';

class Pool {
  @Setting() @Min(1) @Max(100) size: number = 10;
}

describe("class-validator's decorators", () => {
  test('run on each section, inside lists and maps too, and name the place of the value', () => {
    class App {
      @Nested(Pool) @ValidateNested() main!: Pool;
      @Nested(listOf(Pool)) list!: Pool[];
      @Nested(mapOf(Pool)) map!: Record<string, Pool>;
    }
    const { issues } = failure(App, {
      yaml: 'main: { size: 0 }\nlist: [{}, { size: 101 }]\nmap:\n  a: { size: -1 }',
    });
    expect(issues).toMatchObject([
      {
        code: 'invalid',
        path: 'list[1].size',
        message: 'must not be greater than 100, got 101',
        origin: { line: 2 },
      },
      {
        code: 'invalid',
        path: 'main.size',
        message: 'must not be less than 1, got 0',
        origin: { line: 1, column: 15 },
      },
      { code: 'invalid', path: 'map.a.size', origin: { line: 4 } },
    ]);
  });

  test("one setting's failures make one issue", () => {
    class App {
      @Setting() @Length(5) @IsEmail() from: string = 'a@b.example';
    }
    expect(problems(App, { yaml: 'from: x' })).toEqual([
      'invalid from: must be an email; must be longer than or equal to 5 characters, got "x"',
    ]);
  });

  test('check a default, but not a value that could not be converted', () => {
    class App {
      @Setting() @Min(1) workers: number = 0;
      @Setting({ type: listOf('integer') }) @Min(1, { each: true }) ids = [1];
    }
    expect(failure(App).issues).toMatchObject([
      { code: 'invalid', path: 'workers', origin: { source: 'default' } },
    ]);
    expect(failure(App, { yaml: 'workers: x\nids: [x]' }).issues.map(({ code }) => code)).toEqual([
      'type',
      'type',
    ]);
  });

  test('skip undefined and null, and @IsOptional means optional', () => {
    class App {
      @Setting({ optional: true }) @Min(1) a?: number;
      @Setting({ type: 'number', nullable: true }) @Min(1) b!: number | null;
      @Setting() @IsOptional() @Min(1) c?: number;
    }
    expect(valuesOf(App)).toEqual({ b: null });
    expect(problems(App, { yaml: 'c: 0' })).toEqual([expect.stringMatching(/^invalid c/)]);
  });

  test("each looks at a list's items and a map's values; a list of sections has rules of its own", () => {
    class App {
      @Setting({ type: listOf('string') }) @IsIn(['a', 'b'], { each: true }) tags = ['a'];
      @Setting({ type: mapOf('integer') }) @Min(1, { each: true }) limits = { a: 1 };
      @Nested(listOf(Pool)) @ArrayMinSize(2) pools!: Pool[];
    }
    expect(problems(App, { yaml: 'tags: [a, c]\nlimits: { b: 0 }\npools: [{ size: x }]' })).toEqual([
      'invalid limits: each value must not be less than 1',
      'invalid pools: must contain at least 2 elements',
      expect.stringMatching(/^type pools\[0\].size/),
      'invalid tags: each value must be one of the following values: a, b',
    ]);
    expect(load(App, { yaml: 'pools: [{}, {}]' }).tags).toEqual(['a']);
  });

  test('obey @ValidateIf and validateIf', () => {
    class App {
      @Setting() strict: boolean = false;
      @Setting() @ValidateIf((app) => app.strict) @Length(3) a: string = '';
      @Setting() @Length(3, 9, { validateIf: (app) => app.strict }) b: string = '';
    }
    expect(load(App).a).toBe('');
    expect(problems(App, { yaml: 'strict: true' })).toHaveLength(2);
  });

  test('@IsPort takes a numeric setting', () => {
    class App {
      @Setting() @IsPort() port: number = 80;
    }
    expect(load(App).port).toBe(80);
    expect(problems(App, { yaml: 'port: 70000' })).toEqual(['invalid port: must be a port, got 70000']);
  });

  test('a message of their own is filled in', () => {
    class App {
      @Setting() @Min(5, { message: '$target wants $property over $constraint1, not $value' }) a: number = 1;
      @Setting() @Min(5, { message: ({ value }) => `${value} is too few` }) b: number = 2;
      @Setting() @ValidateBy({ name: 'isLucky', validator: { validate: () => false } }) c: number = 3;
    }
    expect(problems(App)).toEqual([
      'invalid a: App wants a over 5, not 1, got 1',
      'invalid b: 2 is too few, got 2',
      'invalid c: fails isLucky, got 3',
    ]);
  });

  test("are inherited, and a subclass's own replace them", () => {
    class Same extends Pool {}
    class Larger extends Pool {
      @Max(1000) override size = 500;
    }
    expect(problems(Same, { yaml: 'size: 500' })).toHaveLength(1);
    expect(load(Larger).size).toBe(500);
  });

  test('work on a getter, once the settings are valid', () => {
    class App {
      @Setting() @Min(0) a: number = 1;
      @Max(10) get doubled() {
        return this.a * 2;
      }
    }
    expect(problems(App, { yaml: 'a: 6' })).toEqual(['invalid doubled: must not be greater than 10']);
    expect(problems(App, { yaml: 'a: x' })).toEqual([expect.stringMatching(/^type a/)]);
  });

  test('one that throws is an issue, unless a neighbour that it reads has failed', () => {
    const validate = (_: unknown, { object }: any) => object.name.length > 0 && JSON.parse(object.name);
    class App {
      @Setting() name!: string;
      @Setting() @ValidateBy({ name: 'reads', validator: { validate } }) a: number = 1;
    }
    expect(problems(App, { yaml: 'name: x' })).toEqual([
      expect.stringMatching(/^invalid a: .*not valid JSON/),
    ]);
    expect(problems(App)).toEqual([expect.stringMatching(/^missing name/)]);
  });

  describe('an async one', () => {
    const validate = async (port: number) =>
      port === 0 ? Promise.reject(new Error('no answer')) : port !== 80;
    class App {
      @Setting()
      @ValidateBy({ name: 'isFree', validator: { validate, defaultMessage: () => 'is taken' } })
      port: number = 80;
      @Setting() @Matches(/^a/) name: string = 'a';
    }
    const manager = new ConfigManager(App);

    test('is awaited by loadAsync, and reported with the rest', async () => {
      await expect(manager.loadAsync({ overrides: { name: 'b' } })).rejects.toMatchObject({
        issues: [{ path: 'name' }, { path: 'port', message: 'is taken, got 80' }],
      });
      await expect(manager.loadAsync({ overrides: { port: 0 } })).rejects.toThrow('no answer');
      await expect(manager.loadAsync({ overrides: { port: 81 } })).resolves.toMatchObject({ port: 81 });
    });

    test('is never skipped by load', () => {
      expect(() => manager.load({ overrides: { port: 81 } })).toThrow(
        new ConfigError('the validator isFree on port is async: use loadAsync or reloadAsync'),
      );
    });
  });
});

describe('@Check', () => {
  class Range {
    @Setting() @Min(0) min: number = 1;
    @Setting() max: number = 5;
    @Check() ordered() {
      return this.min > this.max ? 'min must not be above max' : undefined;
    }
  }
  const checking = (check: () => unknown) => {
    class App {
      @Check() rule() {
        return check();
      }
    }
    return App;
  };

  test("a message is an issue at the section's path, in a subclass too", () => {
    class App {
      @Nested(listOf(class extends Range {})) ranges!: Range[];
    }
    expect(problems(App, { yaml: 'ranges: [{}, { min: 9 }]' })).toEqual([
      'invalid ranges[1]: min must not be above max',
    ]);
  });

  test('runs only when its section is otherwise valid, whatever is wrong elsewhere', () => {
    const outer = jest.fn();
    class App {
      @Nested(Range) a!: Range;
      @Nested(Range) b!: Range;
      @Check() all() {
        outer();
      }
    }
    expect(
      failure(App, { yaml: 'a: { min: -1, max: -2 }\nb: { min: 9 }' }).issues.map(({ path }) => path),
    ).toEqual(['a.min', 'b']);
    expect(problems(App, { yaml: 'b: { min: 9 }' })).toHaveLength(1);
    expect(outer).not.toHaveBeenCalled();
  });

  test('may give several messages, say no, or throw', () => {
    expect(problems(checking(() => ['a', '', false, 'b']))).toEqual(['invalid : a', 'invalid : b']);
    expect(problems(checking(() => false))).toEqual(['invalid : fails the check rule']);
    expect(problems(checking(() => JSON.parse('')))).toEqual([
      expect.stringMatching(/^invalid : Unexpected end/),
    ]);
    expect(valuesOf(checking(() => true))).toEqual({});
  });

  test('may be async, with loadAsync', async () => {
    const manager = new ConfigManager(checking(async () => 'late'));
    expect(() => manager.load()).toThrow('the check App.rule is async');
    await expect(manager.loadAsync()).rejects.toMatchObject({ issues: [{ message: 'late' }] });
    await expect(
      new ConfigManager(checking(() => Promise.reject(new Error('down')))).loadAsync(),
    ).rejects.toMatchObject({ issues: [{ message: 'down' }] });
  });
});

test("a validator's class comes from class-validator's container, and a built-in rule never asks it", () => {
  @ValidatorConstraint()
  class NotTaken {
    constructor(private readonly taken: number[]) {}
    validate(port: number) {
      return !this.taken.includes(port);
    }
  }
  class App {
    @Setting() @Min(1) @Validate(NotTaken, { message: 'is taken' }) port: number = 80;
  }
  const asked = new Set();
  useContainer({ get: (type) => asked.add(type) && new NotTaken([80]) });
  try {
    expect(failure(App, {}).issues).toMatchObject([
      { path: 'port', message: expect.stringMatching(/^is taken/) },
    ]);
    expect([...asked]).toEqual([NotTaken]);
  } finally {
    useContainer(undefined as never);
  }
});

test('an async rule for each item fails if one item does, though the others pass at once', async () => {
  const validate = (value: string) => value === 'good' || Promise.resolve(false);
  class App {
    @Setting() @ValidateBy({ name: 'known', validator: { validate } }, { each: true }) names = [
      'good',
      'bad',
    ];
  }
  await expect(new ConfigManager(App).loadAsync()).rejects.toMatchObject({
    issues: [{ code: 'invalid', path: 'names' }],
  });
});

test('a rule for each item takes a single value as it is', () => {
  class App {
    @Setting() @Min(1, { each: true }) size: number = 0;
  }
  expect(places(App)).toEqual(['invalid size']);
});

test('a rule on a getter runs where no setting has one', () => {
  class App {
    @Setting() size: number = 1;
    @Min(2) get total() {
      return this.size;
    }
  }
  expect(places(App)).toEqual(['invalid total']);
});

test("a subclass's condition keeps the inherited rule", () => {
  class Base {
    @Setting() @Min(1) size: number = 0;
  }
  class App extends Base {
    @ValidateIf(() => true) override size = 0;
  }
  expect(places(App)).toEqual(['invalid size']);
});

test('a list of rules is applied once, however many classes inherit it', () => {
  const rule = jest.fn();
  const Base = classOf({ a: { default: 1, validate: [rule] } });
  load(Base);
  load(class extends Base {});
  expect(rule).toHaveBeenCalledTimes(1);
});

test('no check runs in a section that is absent, and a warning stops none', () => {
  class Inner {
    @Setting({ optional: true, deprecated: ['old'] }) a?: string;
    @Check() check() {
      return 'no';
    }
  }
  class App {
    @Nested(Inner, { optional: true }) inner?: Inner;
    @Setting() @Min(1) size: number = 1;
  }
  expect(load(App, { yaml: 'inner: { a: }' }).inner).toBeUndefined();
  expect(places(App, { yaml: 'inner: { old: x }' })).toEqual(['invalid inner']);
});

test('a rule whose message throws is still an issue', () => {
  class App {
    @Setting() @Min(1, { message: () => JSON.parse('') }) size: number = 0;
  }
  expect(problems(App)).toEqual([expect.stringMatching(/^invalid size: .*min/)]);
});
