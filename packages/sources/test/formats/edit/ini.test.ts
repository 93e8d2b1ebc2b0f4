import { editor, testEdits } from './edited';

// prettier-ignore
testEdits('ini', [
  ['a comment stays', '[s]\nA_B: 1 ; c\n', 's.aB', 2, '[s]\nA_B: 2 ; c\n'],
  ['quotes stay', 'a = `#fff`\n', 'a', '#000', 'a = `#000`\n'],
  ['an empty value is filled', 'a =\nb = ; c\n', 'a', 1, 'a = 1\nb = ; c\n'],
  ['the empty string needs its quotes', 'a =\n', 'a', '', 'a = ""\n'],
  ['an empty value before a comment is filled', 'b = ; c\n', 'b', 1, 'b = 1 ; c\n'],
  ['continuation lines go with the value', 'a = x\n  y\nb = 1\n', 'a', 'z', 'a = z\nb = 1\n'],
  ['a new key is spaced like its neighbour', '[s]\n\ta=1\n\n[t]\n', 's.b', 2, '[s]\n\ta=1\n\tb=2\n\n[t]\n'],
  ['a root key goes above the first section', '; s\n[s]\n', 'a', 1, 'a = 1\n\n; s\n[s]\n'],
  ['a new section follows its parent', '[S]\na = 1\n\n[t]\n', 's.u.b', 2, '[S]\na = 1\n\n[S.u]\nb = 2\n\n[t]\n'],
  ['a nested section is found', '[s]\n[[t]]\na = 1\n', 's.t.b', 2, '[s]\n[[t]]\na = 1\nb = 2\n'],
  ['a list keeps its style', 'a[] = 1\na[] = 2\nb = 1\n', 'a', ['x', 'y', 'z'], 'a[] = x\na[] = y\na[] = z\nb = 1\n'],
  ['an item is removed', 'a[] = 1\na[] = 2\n', 'a.0', undefined, 'a[] = 2\n'],
  ['a section is removed', '[s]\na = 1\n[t]\n', 's', undefined, '[t]\n'],
]);

// prettier-ignore
testEdits('ini', [
  ['a root key goes into the root section', '[main]\na = 1\n[s]\n', 'b', 2, '[main]\na = 1\nb = 2\n[s]\n'],
  ['the root section is added', '[s]\n', 'b', 2, '[s]\n\n[main]\nb = 2\n'],
], { rootSection: 'main' });

test('a part of a value that is text is refused', () => {
  expect(() => editor('ini')('a = x, y', 'a.0', 'z')).toThrow('a is written as one value; set all of it');
});
