import { editor, testEdits } from './edited';

const edit = editor('yaml');

// prettier-ignore
testEdits('yaml', [
  ['a comment and the spacing stay', 'a:   1  # one\nb: 2\n', 'a', 5, 'a:   5  # one\nb: 2\n'],
  ['single quotes stay', "a: 'x'\n", 'a', "it's", "a: 'it''s'\n"],
  ['double quotes stay', 'a: "x"\n', 'a', 'y', 'a: "y"\n'],
  ['text that looks like a number gets quotes', 'a: x\n', 'a', '1.10', 'a: "1.10"\n'],
  ['a block text stays one', 'a: | # c\n    x\nb: 1\n', 'a', 'y\n\nz', 'a: |- # c\n    y\n\n    z\nb: 1\n'],
  ["a block text's comment outlives it", 'a: | # c\n  x\nb: 1\n', 'a', 1, 'a: 1 # c\nb: 1\n'],
  ['a blank value is filled', 'a: # c\nb: 1\n', 'a', 1, 'a: 1 # c\nb: 1\n'],
  ['a flow list stays one', 'a: [x, y] # c\n', 'a', ['p,q'], 'a: ["p,q"] # c\n'],
  ['a block list stays one', 'a: # c\n- x\n- y\nb: 1\n', 'a', ['z'], 'a: # c\n- z\nb: 1\n'],
  ['a list may become empty', 'a: # c\n  - x\nb: 1\n', 'a', [], 'a: [] # c\nb: 1\n'],
  ['a dotted key is found', 'db.pool_size: 1\n', 'db.poolSize', 2, 'db.pool_size: 2\n'],
  ['a new key ends its section', 'db:\n    a: 1\n    # b: 2\n\n# x\nx: 1\n', 'db.c', 3, 'db:\n    a: 1\n    # b: 2\n    c: 3\n\n# x\nx: 1\n'],
  ['a new key follows its commented-out line', 'db:\n  # url:\n  a: 1\n', 'db.url', 'x', 'db:\n  # url:\n  url: x\n  a: 1\n'],
  ['so it does at the top', '# Doc.\n# name:\n\na: 1\n', 'name', 'x', '# Doc.\n# name:\nname: x\n\na: 1\n'],
  ['a section with only comments is filled', 'db:\n  # url:\n\nb: 1\n', 'db.url', 'x', 'db:\n  # url:\n  url: x\n\nb: 1\n'],
  ['a new section is indented like the others', 'a:\n    b: 1', 'c.d', 2, 'a:\n    b: 1\nc:\n    d: 2'],
  ['a file of comments gets its first key', '# c\n', 'a.b', 1, '# c\na:\n  b: 1\n'],
  ['the empty lines of a |+ text stay in it', 'a: |+\n  x\n\n', 'b', 1, 'a: |+\n  x\n\nb: 1\n'],
  ['an item is appended', 'a:\n  - h: 1\n', 'a.1.h', 2, 'a:\n  - h: 1\n  - h: 2\n'],
  ['a flow list of several lines grows', 'a: [\n  1, # c\n]\n', 'a.1', 2, 'a: [\n  1, # c\n  2,\n]\n'],
  ['a flow mapping gets a key', 'a: { b: 1 }\n', 'a.c', 2, 'a: { b: 1, c: 2 }\n'],
  ['a removed key takes only its lines', '# a\na:\n  - 1\n# b\nb: 2\n', 'a', undefined, '# a\n# b\nb: 2\n'],
  ["the next key takes a removed one's dash", 'a:\n  - h: 1\n    p: 2\n', 'a.0.h', undefined, 'a:\n  - p: 2\n'],
  ['an item outlives its last key', 'a:\n  - h: 1\n', 'a.0.h', undefined, 'a:\n  - {}\n'],
  ['a list outlives its last item', 'a:\n  - 1\n', 'a.0', undefined, 'a: []\n'],
  ['an alias is replaced, not its anchor', 'a: &x 1\nb: *x\n', 'b', 2, 'a: &x 1\nb: 2\n'],
  ['an unused anchor stays', 'a: &x 1\n', 'a', 2, 'a: &x 2\n'],
  ['a merged key gets its own entry', 'a: &x\n  p: 1\nb:\n  <<: *x\n', 'b.p', 2, 'a: &x\n  p: 1\nb:\n  <<: *x\n  p: 2\n'],
  ["an aliased mapping's key is set through a merge", 'a: &x { p: 1 }\nb: *x\n', 'b.p', 2, 'a: &x { p: 1 }\nb: { <<: *x, p: 2 }\n'],
  ['a tag that no longer fits goes', 'a: !!int 1\n', 'a', 'x', 'a: x\n'],
]);

test('an edit that an alias would spread is refused, naming the other value', () => {
  const text = 'a: &x\n  p: 1\n  q: { r: 1 }\nb:\n  <<: *x\n';
  expect(() => edit(text, 'a.p', 2)).toThrow('file:2:6: cannot set a.p: that would also change b.p');
  expect(() => edit(text, 'a.new', 2)).toThrow('would also change b.new');
  expect(() => edit(text, 'a')).toThrow('an anchor that an alias still uses');
  expect(() => edit(text, 'b.p')).toThrow('shared through an alias');
  expect(() => edit(text, 'b.q.r', 2)).toThrow('shared through an alias');
});
