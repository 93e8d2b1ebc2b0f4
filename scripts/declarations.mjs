// The packages' declarations, in which `classconf/core` and the like are paths inside the built package.
import { execFile } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { promisify } from 'node:util';
import ts from 'typescript';
import { entryOf, relativeSpecifier } from './specifiers.mjs';

const TAKES_UNDEFINED = [ts.SyntaxKind.UnknownKeyword, ts.SyntaxKind.UndefinedKeyword];

/** Their text, by their paths from the root. */
export async function declarations(root) {
  fs.mkdirSync(path.join(root, '.cache'), { recursive: true });
  const out = fs.mkdtempSync(path.join(root, '.cache', 'types-'));
  try {
    const tsc = createRequire(import.meta.url).resolve('typescript/bin/tsc');
    const flags = [
      '--noEmit',
      'false',
      '--declaration',
      '--emitDeclarationOnly',
      '--noCheck',
      '--outDir',
      out,
    ];
    await promisify(execFile)(process.execPath, [tsc, '-p', root, ...flags]);
    const files = fs.readdirSync(out, { recursive: true }).filter((file) => file.endsWith('.d.ts'));
    return new Map(
      files.map((file) => {
        const built = file.replaceAll(path.sep, '/').replace('/src/', '/dist/');
        return [built, linked(takingUndefined(fs.readFileSync(path.join(out, file), 'utf8')), built)];
      }),
    );
  } finally {
    fs.rmSync(out, { recursive: true });
  }
}

function linked(text, file) {
  return text.replace(
    /^((?:import|export) .*from |.*import\()['"](classconf(?:\/[\w/]+)?)['"]/gm,
    (_, before, specifier) => {
      const { name, entry } = entryOf(specifier);
      return `${before}'${relativeSpecifier(file, `packages/${name}/dist/${entry}.js`)}'`;
    },
  );
}

/** Lets an option be given `undefined`, as from `process.env`, in a project with `exactOptionalPropertyTypes`. */
function takingUndefined(text) {
  const types = [];
  const visit = (node) => {
    const isOptional = ts.isPropertySignature(node) && node.questionToken;
    if (isOptional && !TAKES_UNDEFINED.includes(node.type.kind)) types.unshift(node.type);
    else ts.forEachChild(node, visit);
  };
  const { statements } = ts.createSourceFile('any.d.ts', text, ts.ScriptTarget.Latest);
  for (const statement of statements)
    if (/(Options?|Access|KeyOrPrefix)$/.test(statement.name?.text)) visit(statement);
  return types.reduce((result, { pos, end, kind }) => {
    const type = text.slice(pos, end).trim();
    return `${result.slice(0, pos)} ${kind === ts.SyntaxKind.FunctionType ? `(${type})` : type} | undefined${result.slice(end)}`;
  }, text);
}
