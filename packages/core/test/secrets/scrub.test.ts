import { inspect } from 'node:util';
import { Transform } from 'class-transformer';
import { Length, ValidateBy } from 'class-validator';
import { Check, mapOf, Setting } from 'classconf';
import { envSource } from 'classconf/sources';
import { stubSource } from 'classconf/testing';
import { attempt, classOf, giving, loaded, problems, refusal } from '../loading';

const SECRET = 'hunter2-xyzzy';
const fail = (message: string) => {
  throw new Error(message);
};

test('an issue about a secret has *** for its value', () => {
  expect(
    problems(classOf({ pin: { type: 'integer', secret: true } }), { env: { APP__PIN: SECRET } }),
  ).toEqual(['type pin: must be an integer, got ***']);
});

test("a validator's $value and message function get the mask", () => {
  class App {
    @Setting() @Length(20, 30, { message: '$value is short' }) password!: string;
    @Setting() @Length(20, 30, { message: ({ value }) => `starts with ${value.slice(0, 5)}` }) token!: string;
  }
  expect(problems(App, { env: { APP__PASSWORD: SECRET, APP__TOKEN: SECRET } })).toEqual([
    'invalid password: *** is short, got ***',
    'invalid token: starts with ***, got ***',
  ]);
});

test('what parse, a transform or a validator throws is masked, even a part of the secret', () => {
  class App {
    @Setting({ secret: true, parse: (raw) => fail(`bad: ${raw}`) }) a: unknown;
    @Setting({ secret: true, parse: JSON.parse }) b: unknown;
    @Setting({ secret: true }) @Transform(({ value }) => fail(value.toUpperCase())) c!: string;
    @Setting({ secret: true })
    @ValidateBy({ name: 'd', validator: { validate: (value) => fail(value.slice(2, 8)) } })
    d!: string;
  }
  const long = `${SECRET}-and-a-good-deal-more`;
  expect(problems(App, { env: { APP__A: SECRET, APP__B: long, APP__C: SECRET, APP__D: SECRET } })).toEqual([
    'type a: bad: ***',
    'type b: was refused, in words that would show a secret',
    'type c: was refused, in words that would show a secret',
    'invalid d: was refused, in words that would show a secret, got ***',
  ]);
});

test("a check's message is masked, a short secret only as a word", () => {
  class App {
    @Setting() password!: string;
    @Setting() url: string = 'a://u:in-url@h';
    @Check() rule() {
      return `bad data ${JSON.stringify(this.password)} for in-url`;
    }
  }
  for (const password of ['a', 'a.', 'say "hi"']) {
    expect(problems(App, { env: { APP__PASSWORD: password } })).toEqual(['invalid : bad data "***" for ***']);
  }
});

test('a secret that was pasted into another setting is masked there', () => {
  const type = classOf({ password: { type: 'string' }, port: { type: 'port' } });
  expect(problems(type, { env: { APP__PASSWORD: SECRET, APP__PORT: `x${SECRET}` } })[0]).toMatch(
    /got \*\*\*$/,
  );
});

test.each([`app:${SECRET}@db/app`, `postgres:/app:${SECRET}@db`, `postgres://app:${SECRET} x@db`])(
  'a password in the broken URL %s is masked',
  (url) => {
    expect(problems(classOf({ db: { type: 'url' } }), { env: { APP__DB: url } })[0]).toMatch(
      /got ".*app:\*\*\*@db/,
    );
  },
);

test("an unknown key's value and a broken file's line are never quoted", () => {
  const type = classOf({ a: { default: 1 } });
  for (const given of [
    { yaml: `pasword: ${SECRET}` },
    { yaml: `password: "${SECRET}` },
    { env: { APP__PASWORD: SECRET } },
  ]) {
    expect(inspect(attempt(type, given).error, { showHidden: true, depth: null })).not.toContain('hunter2');
  }
});

describe('a source that fails', () => {
  const type = classOf({ token: { type: 'string' } });
  const failing = (error: unknown) => {
    const read = () => {
      throw error;
    };
    return attempt(type, { env: { APP__TOKEN: SECRET }, sources: [envSource(), { name: 'api', read }] })
      .error;
  };

  test('has its words masked, and keeps no cause that holds a secret', () => {
    expect(failing(new Error(`refused ${SECRET}`)).message).toBe('source "api": refused ***');
    for (const fields of [
      { sent: [SECRET] },
      { headers: { Authorization: 'Bearer x' } },
      { apiKey: 'x' },
      { url: 'a://u:p@h' },
    ]) {
      expect(failing(Object.assign(new Error('refused'), fields))).not.toHaveProperty('cause');
    }
  });

  test('keeps a harmless cause', () => {
    const cause: any = new Error('refused');
    cause.self = cause;
    expect(failing(cause).cause).toBe(cause);
  });
});

test("a callback's error is masked in its warning", () => {
  const postLoad = [(settings: any) => fail(`bad ${settings.token}`)];
  const { warnings } = loaded(classOf({ token: { default: SECRET } }), { callbacks: { postLoad } });
  expect(warnings.map(({ message }) => message)).toEqual(['a callback for postLoad threw: bad ***']);
});

test('the last four characters of a message are searched for a part of the secret too', () => {
  const type = classOf({ a: { secret: true, parse: (raw) => fail(`bad ${raw.slice(0, 4)}`) } });
  expect(problems(type, { env: { APP__A: SECRET } })).toEqual([expect.not.stringContaining('hunt')]);
});

test('what a secret layer gave is masked in the issue of a value that could not be taken in', () => {
  class App {
    @Setting() @Transform(({ value }) => fail(`bad ${value.slice(2, 9)}`)) a!: string;
    @Setting({ type: mapOf('port') }) b: any;
  }
  const sources = [giving('vault', { values: { a: SECRET, b: { c: SECRET } }, secret: true })];
  expect(problems(App, { sources })).toEqual([
    expect.stringMatching(/^type a: .*secret$/),
    expect.stringMatching(/^type b.c: .*got \*\*\*$/),
  ]);
});

test('a part of a secret that a check throws is masked, and one validator that throws is enough', () => {
  class Checked {
    @Setting() token: string = SECRET;
    @Check() check() {
      fail(this.token.slice(2, 9));
    }
  }
  class Validated {
    @Setting()
    @ValidateBy({ name: 'a', validator: { validate: (value) => fail(value.slice(2, 9)) } })
    @Length(50)
    token: string = SECRET;
  }
  for (const type of [Checked, Validated])
    expect(problems(type)).toEqual([expect.not.stringContaining(SECRET.slice(2, 9))]);
});

test('a message that was returned, and not thrown, stays though it shares some letters with a secret', () => {
  class Checked {
    @Setting() token: string = 'longer-secret';
    @Check() check() {
      return 'must be longer';
    }
  }
  class Validated {
    @Setting() @Length(50) token: string = 'longer-secret';
  }
  for (const type of [Checked, Validated])
    expect(problems(type)).toEqual([expect.stringContaining('must be longer')]);
});

test.each([
  ['s3://u:p w@h', 's3://u:***@h'],
  ['a@h', 'a@h'],
  ['a@h:80', 'a@h:80'],
  ['u:p@h/a://b', 'u:***@h/a://b'],
])('the refused value %j is quoted as %j', (text, quoted) =>
  expect(refusal({ type: 'port' }, text)).toContain(`"${quoted}"`),
);

describe("a source's error", () => {
  const errorOf = (thrown: unknown) => {
    const type = classOf({ token: { default: SECRET } });
    const read = () => {
      throw thrown;
    };
    return attempt(type, { sources: [{ name: 'high', read }] }).error;
  };

  test('keeps its cause where no field holds a credential', () => {
    const cause = Object.assign(new Error('down'), {
      body: null,
      code: undefined,
      token: 5,
      authorizationUrl: 'a',
    });
    expect(errorOf(cause).cause).toBe(cause);
  });

  test('may be anything that was thrown', () => {
    expect(errorOf(undefined)).toMatchObject({ name: 'ConfigSourceError', source: 'high' });
  });

  test('masks a whole secret of the last load, where a new one is a part of it', () => {
    const [low, high] = [stubSource({ token: SECRET }), stubSource()];
    const { manager } = loaded(classOf({ token: { type: 'string' } }), { sources: [low, high] });
    low.set({ token: 'hunter' });
    high.fail(new Error(`bad ${SECRET}`));
    expect(() => manager.reload()).toThrow(/bad \*\*\*$/);
  });
});
