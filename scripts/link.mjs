// Makes the built files load each other on first use.
//
// A part exports a function that takes the core, and the core keeps what that returns. With a plain `require`,
// a part first used after `jest.resetModules()` would get a second core, whose classes the first doesn't know.
import path from 'node:path';
import { relativeSpecifier } from './specifiers.mjs';

const CORE = 'packages/core/dist/core.js';
const SIBLING = /^(?:const ([\w$]+) = )?require\('(\.\.?\/[^']+)'\);\n/gm;

/** `$part` gives a stand-in for a part. Its first use loads the part, and puts that in its place. */
const LINKER = `
const $parts = new Map();
exports.$part = (file, read, replace) => new Proxy({}, {
  get(_, name) {
    if (!$parts.has(file)) $parts.set(file, read()(exports));
    return replace($parts.get(file))[name];
  }
});
`;

/** A file as Rollup wrote it, with its `require`s of other built files put off. */
export function link({ fileName, code, isEntry }) {
  const [, shebang = '', text] = /^(#!.*\n)?'use strict';\n([^]*)$/.exec(code);
  const body = text.replace(SIBLING, (_, variable, specifier) => {
    const file = path.posix.join(path.posix.dirname(fileName), specifier);
    if (fileName === CORE) throw new Error(`The core may not import ${file}`);
    if (!variable) return '';
    if (file === CORE) return `const ${variable} = $core;\n`;
    return `let ${variable} = $core.$part('${file}', () => require('${specifier}'), ($) => (${variable} = $));\n`;
  });
  const head = `${shebang}'use strict';\n`;
  if (fileName === CORE) return head + body + LINKER;
  if (isEntry) return `${head}const $core = require('${relativeSpecifier(fileName, CORE)}');\n${body}`;
  // The brackets tell V8 to compile the function at once, and so to read it only once.
  return `${head}module.exports = (function ($core) {\nconst exports = {};\n${body}\nreturn exports;\n});\n`;
}
