import { testEdits } from './edited';

// prettier-ignore
testEdits('json', [
  ['comments stay', '{\n  /* a */ "a": 1, // one\n}\n', 'a', 'x', '{\n  /* a */ "a": "x", // one\n}\n'],
  ['a new key follows the last comment', '{\n\t"a": 1 // one\n}\n', 'b.c', 2, '{\n\t"a": 1, // one\n\t"b": {\n\t\t"c": 2\n\t}\n}\n'],
  ['a trailing comma stays the habit', '{\n  "a": 1,\n}\n', 'b', 2, '{\n  "a": 1,\n  "b": 2,\n}\n'],
  ['one line stays one line', '{"a": [1]}', 'a.1', 2, '{"a": [1, 2]}'],
  ['an empty object opens', '{}\n', 'a', 1, '{\n  "a": 1\n}\n'],
  ['an empty file gets an object', '', 'a', 1, '{\n  "a": 1\n}\n'],
  ['the last key takes the comma before it', '{\n  "a": 1, // one\n  "b": 2\n}\n', 'b', undefined, '{\n  "a": 1 // one\n}\n'],
  ['a key within a line takes its comma', '{ "a": 1, "b": 2, "c": 3 }', 'b', undefined, '{ "a": 1, "c": 3 }'],
]);

// prettier-ignore
testEdits('json', [
  ['a scope is the root', '{"app": {"a": 1}, "a": 1}', 'a', 2, '{"app": {"a": 2}, "a": 1}'],
  ['a missing scope is added', '{\n  "a": 1\n}\n', 'a', 2, '{\n  "a": 1,\n  "app": {\n    "a": 2\n  }\n}\n'],
], { scope: 'app' });
