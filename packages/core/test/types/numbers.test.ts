import fc from 'fast-check';
import { classOf, load, problems, read, refusal } from '../loading';

describe.each(['number', 'integer', 'port', 'bigint'] as const)('%s', (type) => {
  test.each([
    ['1_000', 1000],
    ['+5', 5],
    ['1e3', 1000],
    ['1E+3', 1000],
    ['2500e-2', 25],
    ['0x1F', 31],
    ['0XfF_fF', 65535],
    ['0o17', 15],
    ['0b1_01', 5],
    ['007', 7],
    ['08', 8],
    ['0089', 89],
    ['0', 0],
    ['5.0', 5],
    ['5.', 5],
    ['  42\t', 42],
  ])('reads %j', (text, value) => {
    expect(read({ type }, text)).toBe(type === 'bigint' ? BigInt(value) : value);
  });

  test.each([
    '12px',
    'px12',
    'NaN',
    'Infinity',
    '1 000',
    '1__0',
    '_1',
    '1_',
    '0x',
    '0o8',
    '0b2',
    '1e',
    '--1',
    '.',
    '٣',
  ])('refuses %j', (text) => expect(refusal({ type }, text)).toMatch(/^must be an? [\w ,]+, got/));

  test('names a comma as the cause', () => {
    expect(refusal({ type }, '1,5')).toMatch(/no comma/);
    expect(refusal({ type }, '-1.000,50')).toMatch(/no comma/);
    expect(refusal({ type }, '1,5px')).not.toMatch(/comma/);
  });

  test.each(['0755', '010', '-0644', '00_755'])('refuses %j, which could be octal', (text) => {
    expect(refusal({ type }, text)).toMatch(/decimal or octal/);
  });

  test('refuses more digits than can be read quickly', () => {
    expect(refusal({ type }, '1'.repeat(4097))).toMatch(/at most 4096 digits/);
  });
});

test.each([
  ['1.5', 1.5],
  ['-.5', -0.5],
  ['1_0.2_5', 10.25],
  ['1e-7', 1e-7],
  ['-0x10', -16],
  ['0.0', 0],
  ['0e5', 0],
  ['9007199254740992', 2 ** 53],
  ['100000000000000000000', 1e20],
])('a number reads %j', (text, value) => expect(read({ type: 'number' }, text)).toBe(value));

test('a number refuses what it cannot hold', () => {
  expect(refusal({ type: 'number' }, '9007199254740993')).toMatch(/bigint/);
  expect(refusal({ type: 'number' }, '0x20000000000001')).toMatch(/bigint/);
  expect(refusal({ type: 'number' }, '9'.repeat(400))).toMatch(/bigint/);
  expect(refusal({ type: 'number' }, '1e999')).toMatch(/too large/);
  expect(refusal({ type: 'number' }, '1e-999')).toMatch(/too small/);
});

test('every finite number reads back from its own text', () => {
  const type = classOf({ value: { type: 'number' } });
  fc.assert(
    fc.property(fc.double({ noNaN: true, noDefaultInfinity: true }), (value) => {
      expect(load(type, { env: { APP__VALUE: String(value) } }).value === value).toBe(true);
    }),
    { seed: 1, numRuns: 100 },
  );
});

test.each(['1.5', '1.0000000000000001', '1e-1'])('an integer refuses the fraction %j', (text) => {
  expect(refusal({ type: 'integer' }, text)).toMatch(/^must be an integer, got/);
});

test('an integer refuses 1.000, which may be a thousand', () => {
  expect(refusal({ type: 'integer' }, '1.000')).toMatch(/thousands/);
  expect(read({ type: 'integer' }, '1000.000')).toBe(1000);
  expect(read({ type: 'integer' }, '1.0000')).toBe(1);
});

test('an integer beyond 2^53 is exact as a bigint, and refused as an integer', () => {
  const yaml = 'id: 9007199254740993';
  expect(load(classOf({ id: { type: 'bigint' } }), { yaml }).id).toBe(9007199254740993n);
  expect(problems(classOf({ id: { type: 'integer' } }), { yaml })).toEqual([
    expect.stringMatching(/^type id: .*bigint/),
  ]);
  expect(read({ type: 'integer' }, '-9007199254740991')).toBe(-Number.MAX_SAFE_INTEGER);
  expect(refusal({ type: 'bigint' }, '1e999999')).toMatch(/at most 4096 digits/);
});

test('a port is from 0 to 65535', () => {
  expect(read({ type: 'port' }, '65535')).toBe(65535);
  for (const text of ['65536', '-1', '80.5', '1e6'])
    expect(refusal({ type: 'port' }, text)).toMatch(/0 to 65535/);
});

test('Infinity is a number only from code', () => {
  const type = classOf({ limit: { type: 'number', default: Infinity } });
  expect(load(type).limit).toBe(Infinity);
  expect(problems(type, { yaml: 'limit: .inf' })).toEqual([expect.stringMatching(/^type limit/)]);
  expect(problems(type, { overrides: { limit: NaN } })).toEqual([expect.stringMatching(/^type limit/)]);
});

test('a number takes a large integer that it holds exactly, with either sign, and refuses one that it would round', () => {
  expect(read({ type: 'number' }, String(2n ** 64n))).toBe(2 ** 64);
  expect(refusal({ type: 'number' }, '-9007199254740993')).toMatch(/too large/);
  expect(refusal({ type: 'number' }, '0.5e-400')).toMatch(/too small/);
});

test('an integer that could have a thousands point is refused, and one that could not be octal is read', () => {
  expect(refusal({ type: 'integer' }, '250.000')).toMatch(/thousands/);
  expect(['1250.000', '0758', '0x1e3'].map((text) => read({ type: 'integer' }, text))).toEqual([
    1250, 758, 0x1e3,
  ]);
});

test('underscores may group the digits of any base, and nothing else may stand around them', () => {
  const texts = ['0x1_00', '0o1_00', '0b10_00', '0b10'];
  expect(texts.map((text) => read({ type: 'integer' }, text))).toEqual([256, 64, 8, 2]);
  for (const text of ['a0x1', '0x1g'])
    expect(refusal({ type: 'integer' }, text)).toMatch(/^must be an integer/);
});
