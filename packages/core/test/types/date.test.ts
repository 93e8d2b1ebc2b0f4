import { classOf, load, read, refusal } from '../loading';

const type = 'date';

test.each([
  ['2024-02-29', '2024-02-29T00:00:00.000Z'],
  [' 2024-01-31T12:30 ', '2024-01-31T12:30:00.000Z'],
  ['2024-01-31 12:30:15', '2024-01-31T12:30:15.000Z'],
  ['2024-01-31t12:30:15.5z', '2024-01-31T12:30:15.500Z'],
  ['2024-01-31T12:30:15,123456Z', '2024-01-31T12:30:15.123Z'],
  ['2024-01-31T12:00:00+05:30', '2024-01-31T06:30:00.000Z'],
  ['2024-01-31 12:00:00 -0845', '2024-01-31T20:45:00.000Z'],
  ['2024-01-31T12:00+23', '2024-01-30T13:00:00.000Z'],
  ['20240131', '2024-01-31T00:00:00.000Z'],
  [' 20240131T123015.25+01', '2024-01-31T11:30:15.250Z'],
  ['0099-01-01', '0099-01-01T00:00:00.000Z'],
  ['+012024-01-01', '+012024-01-01T00:00:00.000Z'],
])('reads %j, as UTC where it has no zone', (text, iso) =>
  expect(read({ type }, text).toISOString()).toBe(iso),
);

test.each(['2021-02-30', '2023-02-29', '2024-13-01', '2024-01-01T25:00', '2024-01-01T12:60'])(
  'refuses %j, which does not exist',
  (text) => expect(refusal({ type }, text)).toMatch(/that exist/),
);

test.each([
  '01/02/2024',
  '2024-1-2',
  '2024',
  'on 2024-01-01',
  '2024-01-01 noon',
  '1700000000',
  '2024-01-01T12:00+24',
  '2024-01-01T12:00+01:60',
  '2024-01-01T12:00+01x',
])('refuses %j', (text) => expect(refusal({ type }, text)).toMatch(/ISO 8601/));

test("a format's own date, and one from code, give the same moment", () => {
  const settings = classOf({ at: { type } });
  const moment = Date.UTC(2024, 0, 31, 12);
  expect(load(settings, { files: { 'a.toml': 'at = 2024-01-31T12:00:00' } }).at.getTime()).toBe(moment);
  expect(load(settings, { yaml: 'at: 2024-01-31T13:00:00+01:00' }).at.getTime()).toBe(moment);
  expect(load(settings, { overrides: { at: new Date(moment) } }).at.getTime()).toBe(moment);
});

test('the basic form may end at the minute or the second, with or without a zone', () => {
  const moments = ['20240131T1230', '20240131T123015Z'].map((text) => read({ type }, text).toISOString());
  expect(moments).toEqual(['2024-01-31T12:30:00.000Z', '2024-01-31T12:30:15.000Z']);
});
