import path from 'node:path';
import { sandbox } from 'classconf/testing';
import { locate, namesModule } from '../../src/module/locate';

const project = (classconf: unknown, fn: (dir: string) => void) =>
  sandbox(
    { files: { 'package.json': JSON.stringify({ classconf }), 'src/s.ts': '', 'a.yaml': '' } },
    ({ dir }) => fn(dir),
  );

test.each(['src/s.ts#one', { module: 'src/s.ts#one', presets: {} }])(
  'package.json names the module as %j',
  (key) =>
    project(key, (dir) => {
      const file = path.join(dir, 'src/s.ts');
      expect(locate(undefined, path.join(dir, 'src'))).toEqual({ file, name: 'one' });
      expect(locate('#two', dir)).toEqual({ file, name: 'two' });
      expect(locate('s.ts', path.join(dir, 'src'))).toEqual({ file });
    }),
);

test('what names no module is refused', () => {
  project({ presets: {} }, (dir) => {
    expect(() => locate(undefined, dir)).toThrow('No module is given');
    expect(() => locate('src/x.ts', dir)).toThrow('src/x.ts does not exist');
    expect(() => locate('a.yaml', dir)).toThrow('goes after --config');
  });
  project(5, (dir) => expect(() => locate(undefined, dir)).toThrow("must be a module's path"));
});

test("a module is told from a setting's path or a change", () =>
  project('src/s.ts', (dir) => {
    const words = ['src/s.ts#x', 'src/typo.ts', 'loaders.js', 'entry=src/s.ts', 'port'];
    expect(words.filter((word) => namesModule(word, dir))).toEqual(['src/s.ts#x', 'src/typo.ts']);
  }));
