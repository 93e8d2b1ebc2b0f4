import { writeDuration } from '../../src/types/duration';
import { classOf, load, read, refusal } from '../loading';

const type = 'duration';

test.each([
  ['15m4s', 904_000],
  ['1h 30m', 5_400_000],
  ['1 hour, 30 minutes', 5_400_000],
  ['1.5h', 5_400_000],
  ['1.1s', 1100],
  ['2 days', 172_800_000],
  ['1w', 604_800_000],
  ['1h05m', 3_900_000],
  ['010s', 10_000],
  ['1H30M', 5_400_000],
  ['PT15M', 900_000],
  ['pt0.5s', 500],
  ['P1W', 604_800_000],
  ['P1DT1H1M1S', 90_061_000],
  [' 250 ', 250],
  ['+1_000', 1000],
  ['1e3', 1000],
  ['0x10', 16],
  ['0', 0],
])('reads %j in milliseconds', (text, value) => expect(read({ type }, text)).toBe(value));

test.each([
  [604_800_000, 'w wk wks week weeks'],
  [86_400_000, 'd day days'],
  [3_600_000, 'h hr hrs hour hours'],
  [60_000, 'm min mins minute minutes'],
  [1000, 's sec secs second seconds'],
  [1, 'ms msec msecs millisecond milliseconds'],
  [0.001, 'us µs μs microsecond microseconds'],
  [0.000_001, 'ns nanosecond nanoseconds'],
])('knows each name of %d ms', (value, names) => {
  for (const name of names.split(' ')) expect(read({ type }, `1${name}`)).toBe(value);
});

test('the result and a bare number are in the unit', () => {
  expect(read({ type, unit: 's' }, '2m')).toBe(120);
  expect(read({ type, unit: 's' }, '30')).toBe(30);
  expect(read({ type, unit: 's' }, '1500ms')).toBe(1.5);
  expect(load(classOf({ value: { type, default: '30s' } })).value).toBe(30_000);
});

test.each(['1mo', '2 months', '1y', '3 years', '1yr', 'P1M', 'P1Y2D'])(
  'refuses %j, which has no fixed length',
  (text) => {
    expect(refusal({ type }, text)).toMatch(/months or years/);
  },
);

test.each(['soon', '1h30', 'h', '5 parsecs', '1h and 5m', 'P', 'PT', 'PT1D', 'P1H', 'PT1HT1S', '1:30'])(
  'refuses %j',
  (text) => {
    expect(refusal({ type }, text)).toMatch(/^must be a duration such as 30s, 1h 30m or PT15M, got/);
  },
);

test('names what is wrong with a near miss', () => {
  expect(refusal({ type }, '1M')).toMatch(/minutes or months/);
  expect(refusal({ type }, '1,5h')).toMatch(/not a comma/);
  expect(refusal({ type }, '-5s')).toMatch(/negative/);
});

test.each([
  [90_000, 'ms', '90s'],
  [1_209_600_000, 'ms', '14d'],
  [120, 's', '2m'],
  [0.25, 's', '250ms'],
  [0, 'ms', 0],
  [0.5, 'ms', 0.5],
] as const)('writes %d %s as %j', (value, unit, text) => expect(writeDuration(value, { unit })).toBe(text));

test('a bare number may have a signed or long exponent, and an amount several leading zeros', () => {
  expect(['1e-1', '1e+10', '0010s', '1m,  1s'].map((text) => read({ type }, text))).toEqual([
    0.1, 1e10, 10_000, 61_000,
  ]);
});
