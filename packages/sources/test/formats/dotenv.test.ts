import { reader } from './reading';

const { read, node, written, testRefusals } = reader('dotenv');

test.each([
  ['A=pa$$w0rd', 'pa$$w0rd'],
  ['A=ab#cd # c', 'ab#cd'],
  ['A=#fff', '#fff'],
  ['  export A = x y  ', 'x y'],
  ['A=a=b', 'a=b'],
  ['A="x\\n\\"#" # c', 'x\n"#'],
  ["A='x\\n'", 'x\\n'],
  ['A=`it\'s "x"`', 'it\'s "x"'],
  ['A="x\r\ny"', 'x\ny'],
  ['A="C:\\new\\"', 'C:\\new\\'],
  ['A="\\d+"', '\\d+'],
])('%j gives %j', (text, value) => {
  expect(read(text)).toEqual({ A: value });
});

test('an unquoted or empty value is bare, and one in single quotes literal', () => {
  const flags = (text: string) => [node(text, 'A').bare, node(text, 'A').literal];
  expect(flags('A=null')).toEqual([true, undefined]);
  expect(flags('A=""')).toEqual([true, undefined]);
  expect(flags('A="${B}"')).toEqual([undefined, undefined]);
  expect(flags("A='${B}'")).toEqual([undefined, true]);
  expect(flags('A="\\${B}"')).toEqual([undefined, true]);
  expect(written('B=1\nA= "x" # c', 'A')).toBe('"x"');
});

testRefusals([
  ['A=hunter2\nB=1\nA=2', 3, 'on line 1 and line 3'],
  ['A=1\nhunter2', 2, 'expected NAME=value'],
  ['A: hunter2', 1, 'in place of the colon'],
  ['[hunter2]', 1, 'no sections'],
  ['A="hunter2\nB=1', 1, 'never closed'],
  ['A="hunter2\nB="x"', 1, 'not closed on its line'],
  ['A="x"hunter2', 1, 'text follows the closing quote'],
  ['A=“hunter2”', 1, 'curly quotes'],
]);
