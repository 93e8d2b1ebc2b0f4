import { ConfigSchemaError, oneOf } from 'classconf';
import { read, refusal } from '../loading';

test('gives the declared spelling, in whatever case it was typed', () => {
  expect(read({ type: oneOf(['Debug', 'info']) }, ' DEBUG ')).toBe('Debug');
});

test('case counts where two values differ by it alone', () => {
  const type = oneOf(['mb', 'MB', 'kb']);
  expect(read({ type }, 'MB')).toBe('MB');
  expect(read({ type }, ' mb')).toBe('mb');
  expect(read({ type }, 'KB')).toBe('kb');
  expect(refusal({ type }, 'Mb')).toBe('must be one of mb, MB, kb, got "Mb"');
});

test('numbers and booleans keep their type, and a space may be a value', () => {
  expect(read({ type: oneOf([0, false, 'auto']) }, '0')).toBe(0);
  expect(read({ type: oneOf([0, false, 'auto']) }, 'False')).toBe(false);
  expect(read({ type: oneOf([', ', ',']) }, ', ')).toBe(', ');
});

test("an enum gives its values, and not a numeric one's names", () => {
  enum Mixed {
    Low,
    High = 5,
    Named = 'named',
  }
  expect(read({ type: oneOf(Mixed) }, '5')).toBe(Mixed.High);
  expect(refusal({ type: oneOf(Mixed) }, 'Low')).toBe('must be one of 0, 5, named, got "Low"');
});

test('needs a value', () => expect(() => oneOf([])).toThrow(ConfigSchemaError));
