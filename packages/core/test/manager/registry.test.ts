import { ConfigManager, SourceRegistry } from 'classconf';
import { fileSource } from 'classconf/sources';
import { classOf } from '../loading';

const source = (name: string, a = name) => ({ name, read: () => ({ values: { a } }) });
const managerOf = () => new ConfigManager(classOf({ a: { default: '' } }));

test('it starts as file, env, override, and a source is added just below override unless told where', () => {
  const { sources } = managerOf();
  expect(sources.names).toEqual(['file', 'env', 'override']);
  sources.add(source('a')).add(source('b'), { before: 'env' }).add(source('c'), { after: 'override' });
  expect(sources.names).toEqual(['file', 'b', 'env', 'a', 'override', 'c']);
});

test('a source above override beats the overrides, which count even with override removed', () => {
  const manager = managerOf();
  manager.sources.add(source('policy'), { after: 'override' });
  expect(manager.load({ overrides: { a: 'mine' } }).a).toBe('policy');
  manager.sources.remove('override').add(source('last'));
  expect(manager.sources.names.at(-1)).toBe('last');
  expect(manager.load().a).toBe('mine');
});

test('a replacement keeps the place and the name', () => {
  const manager = managerOf();
  const other = source('other');
  manager.sources.replace('env', other);
  manager.load();
  expect(manager.sources.get('env')).toBe(other);
  expect(manager.explain('a')).toMatchObject({ value: 'other', origin: { source: 'env' } });
});

test('a second source of a kind is numbered, and a chosen name must be free', () => {
  const registry = new SourceRegistry(['a', 'b', 'c'].map((name) => fileSource(`${name}.yaml`)));
  expect(registry.names).toEqual(['file', 'file2', 'file3', 'override']);
  for (const name of ['file2', 'default'])
    expect(() => registry.add(source(name))).toThrow(`There is a source named "${name}" already`);
});

test('a wrong name, place or source is an error that changes nothing', () => {
  const registry = new SourceRegistry([source('a')]);
  expect(() => registry.remove('b')).toThrow('There is no source named "b". The sources are a, override');
  expect(() => registry.add(source('b'), { before: 'c' })).toThrow('no source named "c"');
  expect(() => registry.add(source('b'), { before: 'a', after: 'a' })).toThrow('not both');
  for (const wrong of [undefined, { name: 'x' }, source('')] as any[]) {
    expect(() => registry.add(wrong)).toThrow('a name and a read function');
    expect(() => registry.replace('a', wrong)).toThrow('a name and a read function');
  }
  expect(registry.names).toEqual(['a', 'override']);
});
