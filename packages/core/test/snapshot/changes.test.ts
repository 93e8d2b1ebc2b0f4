import { ConfigManager, discriminated, listOf, mapOf, Nested, Setting } from 'classconf';
import { stubSource } from 'classconf/testing';
import { classOf, loaded } from '../loading';

class A {
  @Setting() a: number = 1;
}
class B {
  @Setting() b: number = 1;
}
class App {
  @Setting() tags = ['a'];
  @Setting() since = new Date(0);
  @Setting({ type: 'json' }) extra: any = {};
  @Setting({ parse: (raw) => new Set(raw), default: 'a' }) set!: Set<string>;
  @Setting({ parse: (raw) => () => raw, default: 'a' }) code!: () => string;
  @Nested(listOf(A)) list!: A[];
  @Nested(mapOf(A)) map!: Record<string, A>;
  @Nested(discriminated('kind', { a: A, b: B }), { optional: true }) either?: A | B;
}

test.each<[object, object, string[]]>([
  [{}, { tags: 'a', since: '1970-01-01', set: 'a', code: 'a' }, []],
  [{}, { tags: 'a,b', since: '1970-01-02', set: 'b', code: 'b' }, ['tags', 'since', 'set', 'code']],
  [{ extra: { a: [1] } }, { extra: { a: [1] } }, []],
  [{ extra: { a: [1] } }, { extra: { a: [2] } }, ['extra']],
  [{ extra: { a: 1 } }, { extra: { b: 1 } }, ['extra']],
  [{ extra: {} }, { extra: [] }, ['extra']],
  [{ extra: { a: {} } }, { extra: { a: null } }, ['extra']],
  [{ list: [{}, {}] }, { list: [{ a: 2 }] }, ['list[0].a', 'list[1].a']],
  [{ map: { x: {}, y: {} } }, { map: { y: {}, z: {} } }, ['map.z.a', 'map.x.a']],
  [{}, { either: { kind: 'a' } }, ['either.a', 'either.kind']],
  [{ either: { kind: 'a' } }, { either: { kind: 'b' } }, ['either.b', 'either.kind', 'either.a']],
])('from %j to %j, what changed is %j', (before, after, paths) => {
  const source = stubSource(before);
  const postLoad = jest.fn();
  const manager = new ConfigManager(App, { sources: [source], callbacks: { postLoad: [postLoad] } });
  manager.load();
  source.set(after);
  manager.reload();
  expect(postLoad.mock.calls[1][2]).toEqual(paths);
});

test.each<[string, unknown, unknown, boolean]>([
  ['bytes that differ, though made from the same text', Buffer.from('a'), Buffer.from('b'), true],
  ['the same bytes', Buffer.from('a'), Buffer.from('a'), false],
  ['a function and a number', () => 1, 1, true],
  ['a number and a function', 1, () => 1, true],
  ['a number and an object', 1, {}, true],
  ['an object and a number', {}, 1, true],
  ['null and an object', null, {}, true],
])('what parse made is compared: %s', (_, before, after, changed) => {
  const [parse, postLoad] = [jest.fn().mockReturnValueOnce(before).mockReturnValueOnce(after), jest.fn()];
  const { manager } = loaded(classOf({ a: { parse, default: 'x' } }), {
    callbacks: { postLoad: [postLoad] },
  });
  manager.reload();
  expect(postLoad.mock.calls[1][2]).toEqual(changed ? ['a'] : []);
});
