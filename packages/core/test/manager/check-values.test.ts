import { Min } from 'class-validator';
import { anyOf, mapOf, Setting } from 'classconf';
import { checkValues } from '../../src/manager/check-values';
import { classOf } from '../loading';

test('values are checked on their own: nothing is missing, and no default or fallback is judged', () => {
  class App {
    @Setting() @Min(1) given!: number;
    @Setting() @Min(1) other: number = 0;
    @Setting() required!: string;
    @Setting({ fallback: 'outside.host' }) host!: string;
  }
  expect(checkValues(App, { given: '2' })).toEqual({ given: 2 });
  expect(() => checkValues(App, { given: 0 })).toThrow(/1 problem\s+given/);
});

test('they come back by their keys, as text that reads the same elsewhere, and with no default', () => {
  const type = classOf({
    wait: { type: anyOf('boolean', 'duration'), key: 'delay' },
    dir: { type: 'path' },
    since: { type: 'date' },
    cleared: { type: 'string', optional: true },
    whole: { default: ['a'] },
    edited: { default: ['a', 'b'] },
    map: { type: mapOf('string'), default: { a: 'x' } },
  });
  const same = { dir: '~/data', cleared: null, whole: ['b'], edited: { 1: 'c' }, map: { b: 'y' } };
  expect(checkValues(type, { ...same, wait: 90_000, since: new Date(0) })).toStrictEqual({
    ...same,
    delay: '90s',
    since: '1970-01-01T00:00:00.000Z',
  });
});
