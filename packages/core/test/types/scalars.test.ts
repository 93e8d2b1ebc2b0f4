import path from 'node:path';
import type { ScalarType } from 'classconf';
import { classOf, load, loaded, problems, read, refusal } from '../loading';

describe('string', () => {
  const text = classOf({ value: { type: 'string' } });

  test.each(['0123', '1.10', 'no', '2024-01-01', '1e3', '0x1F', 'True', '9007199254740993'])(
    'keeps an unquoted %s',
    (written) => {
      expect(load(text, { yaml: `value: ${written}` }).value).toBe(written);
      expect(load(text, { files: { 'a.ini': `value = ${written}` } }).value).toBe(written);
      expect(read({ type: 'string' }, written)).toBe(written);
    },
  );

  test('keeps what TOML and JSON wrote as a number', () => {
    expect(load(text, { files: { 'a.toml': 'value = 1.10' } }).value).toBe('1.10');
    expect(load(text, { files: { 'a.json': '{ "value": 1.10 }' } }).value).toBe('1.10');
  });

  test('keeps its spaces, and is never null or a list by its text', () => {
    for (const written of [' a ', ' ', 'null', '[1]'])
      expect(read({ type: 'string' }, written)).toBe(written);
  });

  test('refuses a list or a mapping', () => {
    expect(problems(text, { yaml: 'value: [a]' })).toEqual([
      'type value: must be a single value, not a list; quote it if it is text',
    ]);
    expect(problems(text, { overrides: { value: { a: 1 } } })).toEqual([
      'type value: must be a single value, not a mapping',
    ]);
    expect(problems(text, { overrides: { value: new Map() } })).toEqual([
      'type value: must be a single value, not an object',
    ]);
  });
});

describe('boolean', () => {
  test.each(['true', 'yes', 'ON', 'y', 'T', ' 1 '])('reads %j as true', (text) =>
    expect(read({ type: 'boolean' }, text)).toBe(true),
  );

  test.each(['false', 'No', 'OFF', 'n', 'f', '0'])('reads %j as false', (text) =>
    expect(read({ type: 'boolean' }, text)).toBe(false),
  );

  test.each(['maybe', '2', 'tru', '"true"'])('refuses %j, listing the words that it takes', (text) => {
    expect(refusal({ type: 'boolean' }, text)).toContain('true/false, yes/no, on/off, y/n, t/f, 1/0');
  });
});

describe('url', () => {
  test.each([
    'postgres://localhost/db',
    'https://example.com:8443/a?b#c',
    'mongodb://a:1,b:2/db',
    'file:///etc/hosts',
    'jdbc:mysql://db/x',
  ])('reads %s as it is', (url) => expect(read({ type: 'url' }, ` ${url} `)).toBe(url));

  test.each([
    ['localhost:5432', /scheme/],
    ['//example.com', /scheme/],
    ['"http://a"', /scheme/],
    ['http://', /scheme/],
    ['redis://a b', /no space/],
    ['http://a:99999', /host and port/],
    ['WSS://[', /host and port/],
  ])('refuses %j', (text, cause) => expect(refusal({ type: 'url' }, text)).toMatch(cause));
});

describe('path', () => {
  const place = classOf({ value: { type: 'path', default: 'data' } });

  test('a relative one starts at the file that set it', () => {
    const { settings, dir } = loaded(place, { files: { 'etc/app.yaml': 'value: ../data' } });
    expect(settings.value).toBe(path.join(dir, 'data'));
  });

  test('from a variable or a default, it starts at the working directory', () => {
    expect(load(place, { yaml: '', env: { APP__VALUE: ' logs ' } }).value).toBe(path.resolve('logs'));
    expect(load(place, { yaml: '' }).value).toBe(path.resolve('data'));
  });

  test('~ is the home folder', () => {
    expect(load(place, { env: { HOME: '/home/app', APP__VALUE: '~/a' } }).value).toBe('/home/app/a');
  });

  test('refuses an empty one, and one with a NUL', () => {
    for (const yaml of ['value: " "', 'value: "a\\0"']) {
      expect(problems(place, { yaml })).toEqual([expect.stringMatching(/^type value: must be a path/)]);
    }
  });
});

describe("a type of the user's own", () => {
  class Colour {
    constructor(readonly hex: string) {}
  }
  const colour: ScalarType<Colour> = {
    kind: 'scalar',
    name: 'colour',
    read(text) {
      if (!/^#[\da-f]{6}$/.test(text)) throw new Error('must be a colour');
      return new Colour(text);
    },
    write: ({ hex }) => hex,
  };

  test('reads text, and what it throws is an issue', () => {
    expect(read({ type: colour }, '#ff0000')).toEqual(new Colour('#ff0000'));
    expect(refusal({ type: colour }, 'red')).toBe('must be a colour, got "red"');
  });

  test('takes its own values from code', () => {
    const value = new Colour('#000000');
    expect(load(classOf({ value: { type: colour } }), { overrides: { value } }).value).toBe(value);
  });

  test('checks a number from code through its writer', () => {
    const percent: ScalarType<number> = {
      kind: 'scalar',
      name: 'percent',
      read: (text) => Number(/^(\d+)%$/.exec(text)![1]) / 100,
      write: (value) => `${value * 100}%`,
    };
    expect(load(classOf({ value: { type: percent, default: 0.5 } })).value).toBe(0.5);
  });
});

test("a URL's scheme may hold digits, and only the web's schemes need a valid host", () => {
  for (const url of ['s3://bucket', 'news://a:1,b:2']) expect(read({ type: 'url' }, url)).toBe(url);
});

test('a type of your own takes an object or a function from code as it is, and reads a number', () => {
  const type = classOf({ a: { type: { kind: 'scalar', name: 'own', read: (text: string) => `<${text}>` } } });
  const given = (a: unknown) => load(type, { overrides: { a } }).a;
  expect([given(Math.max), given(/a/), given(5)]).toEqual([Math.max, /a/, '<5>']);
});

test('what a type of your own throws shows no secret', () => {
  const type = { kind: 'scalar', name: 'own', read: (text: string) => JSON.parse(text) } as const;
  expect(refusal({ type, secret: true }, 'hunter2')).not.toContain('hunter2');
});
