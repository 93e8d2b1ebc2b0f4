import { writeSize } from '../../src/types/size';
import { read, refusal } from '../loading';

const type = 'size';

test.each([
  ['10kb', 10_000],
  ['10 KiB', 10_240],
  ['10Ki', 10_240],
  ['1.5MB', 1_500_000],
  ['1.1kB', 1100],
  ['2GiB', 2 ** 31],
  ['1tb', 1e12],
  ['1PB', 1e15],
  ['1PiB', 2 ** 50],
  ['512', 512],
  [' +512 bytes ', 512],
  ['1 byte', 1],
  ['1e3', 1000],
  ['0x400', 1024],
])('reads %j in bytes', (text, value) => expect(read({ type }, text)).toBe(value));

test.each([
  ['10K', /write KB or KiB/],
  ['512m', /write MB or MiB/],
  ['1,5MB', /not a comma/],
  ['-1kb', /negative/],
  ['1.5', /integer/],
  ['100PB', /too large/],
  ['big', /must be a size such as 512, 10kB or 64 MiB, got/],
  ['1kb 2b', /must be a size/],
  ['about 1kb', /must be a size/],
])('refuses %j, naming the cause', (text, cause) => expect(refusal({ type }, text)).toMatch(cause));

test.each([
  [10_000, '10KB'],
  [2 ** 26, '64MiB'],
  [1e15, '1PB'],
  [1001, 1001],
  [0, 0],
])('writes %d as %j', (value, text) => expect(writeSize(value)).toBe(text));

test('a bare number may have several digits before and in its exponent', () => {
  expect(['15e2', '1e+10'].map((text) => read({ type }, text))).toEqual([1500, 1e10]);
});
