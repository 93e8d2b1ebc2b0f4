import { listOf, mapOf, Nested, type Explanation } from 'classconf';
import { classOf, loaded } from '../loading';

const sourcesOf = ({ origin, shadowed }: Explanation) =>
  [origin, ...shadowed].map(({ source, key }) => key ?? source);

test('an empty variable is not among the origins that lost', () => {
  const { manager } = loaded(classOf({ a: { default: 'x' } }), {
    env: { APP__A: '' },
    overrides: { a: 'y' },
  });
  expect(sourcesOf(manager.explain('a'))).toEqual(['override', 'default']);
});

test('a fixed name loses to the prefixed one, and a required setting has no default to lose', () => {
  const { manager } = loaded(classOf({ a: { type: 'string', env: 'A' } }), { env: { A: 'x', APP__A: 'y' } });
  expect(sourcesOf(manager.explain('a'))).toEqual(['APP__A', 'A']);
});

test('what a map merges, and a list that is edited, have not lost', () => {
  const type = classOf({ map: { type: mapOf('string'), default: { a: 'x' } }, list: { default: ['x'] } });
  const { manager } = loaded(type, {
    yaml: 'map: { b: y }\nlist: [y]',
    env: { APP__MAP__C: 'z', APP__LIST__0: 'z' },
  });
  expect(sourcesOf(manager.explain('map'))).toEqual(['APP__MAP__C']);
  expect(sourcesOf(manager.explain('list'))).toEqual(['APP__LIST__0', 'default']);
});

test('null is the origin of what it cleared', () => {
  const { manager } = loaded(classOf({ a: { type: 'string', nullable: true } }), {
    yaml: 'a: x',
    overrides: { a: null },
  });
  expect(sourcesOf(manager.explain('a'))).toEqual(['override', 'file']);
});

test('a setting that nothing sets has beaten nothing', () => {
  const { manager } = loaded(classOf({ a: { type: 'string', optional: true } }), { env: { APP__A: '' } });
  expect(manager.explain('a')).toEqual({
    path: 'a',
    value: undefined,
    origin: { source: 'default' },
    shadowed: [],
  });
});

test('a part of a secret is masked, and a part of other text is nothing', () => {
  const type = classOf({
    a: { type: 'json', default: { b: 1 }, secret: true },
    c: { type: 'json', default: 'text' },
  });
  const { manager } = loaded(type);
  expect([manager.explain('a.b').value, manager.explain('c.b').value]).toEqual(['***', undefined]);
});

test('the list of all has an empty list of sections, and no entry that was removed', () => {
  const Item = classOf({ a: { default: 1 } });
  class App {
    @Nested(listOf(Item)) list: any;
    @Nested(mapOf(Item)) map: any = { kept: {}, gone: {} };
  }
  const { manager } = loaded(App, { yaml: 'map: { gone: null }' });
  expect(manager.explain().map(({ path }) => path)).toEqual(['list', 'map.kept.a']);
});
