import { editor, testEdits } from './edited';

// prettier-ignore
testEdits('dotenv', [
  ['export and a comment stay', 'export A=1 # c\n', 'A', 2, 'export A=2 # c\n'],
  ['quotes stay', 'A="x"\n', 'A', 'y', 'A="y"\n'],
  ['a reference is not expanded in double quotes', 'A="x"\n', 'A', '${B}', 'A="\\${B}"\n'],
  ['text gets the quotes that it needs', 'A=x\n', 'A', 'a #b $c', "A='a #b $c'\n"],
  ['null loses its quotes', 'A="null"\n', 'A', null, 'A=null\n'],
  ['a name is found in any spelling', 'app__poolsize=1\n', 'APP__POOL_SIZE', 2, 'app__poolsize=2\n'],
  ['names that split differently are two', 'A__BC=1\n', 'AB__C', 2, 'A__BC=1\nAB__C=2\n'],
  ['a new variable joins its relatives', 'export DB_A=1\n\nMAIL_A=1\n', 'DB_B', 2, 'export DB_A=1\nexport DB_B=2\n\nMAIL_A=1\n'],
  ['a new variable follows its commented-out line', '# A=\nB=1\n', 'A', 2, '# A=\nA=2\nB=1\n'],
  ['a value of several lines is removed whole', 'A="x\ny"\nB=1\n', 'A', undefined, 'B=1\n'],
]);

test('a name that no variable can have is refused', () => {
  expect(() => editor('dotenv')('', 'A B', 1)).toThrow('cannot hold spaces');
});
