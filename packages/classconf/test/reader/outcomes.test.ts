import { issuesOf, readerOf } from './reading';

test("collect gives its function's result", () => {
  expect(readerOf('a: 1').collect((reader) => ({ a: reader.get('a') }))).toEqual({ a: '1' });
});

test('collect throws each issue once, from namespaces and nested calls too, and then stops collecting', () => {
  const reader = readerOf('port: x');
  const all = () => [
    reader.get('port', { type: 'port' }),
    reader.collect(() => reader.namespace('db').get('host')),
    reader.get('db.host').toUpperCase(),
  ];
  expect(issuesOf(() => reader.collect(all))).toEqual(['type port', 'missing db.host']);
  expect(issuesOf(() => reader.get('other'))).toEqual(['missing other']);
});

test("collect passes on an error of the function's own", () => {
  expect(() => readerOf('').collect(() => JSON.parse('{'))).toThrow('JSON');
});

test('a warning is given once', () => {
  const warn = jest.spyOn(process, 'emitWarning').mockImplementation(() => undefined);
  const reader = readerOf('old: 1');
  const values = [1, 2].map(() => reader.get('fresh', { deprecated: ['old'] }));
  const { calls } = warn.mock;
  warn.mockRestore();
  expect([values, calls.map(([text]) => text)]).toEqual([
    ['1', '1'],
    [expect.stringContaining('old is an old name')],
  ]);
});
