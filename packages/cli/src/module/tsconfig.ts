// Finds a project's own compiler and options, and adapts them to running its code at once.
import { createRequire } from 'node:module';
import path from 'node:path';
import type TypeScript from 'typescript';
import { UsageError } from '../usage-error';
import { findUp } from './locate';

export type Compiler = typeof TypeScript;

/** Faults that would leave options out: a file that can't be read, and an `extends` that is missing or circular. */
const UNREADABLE = new Set([5012, 5083, 6053, 18000]);
const FIRST_SEMANTIC_CODE = 2000;

export const WITHOUT_TSCONFIG = {
  experimentalDecorators: true,
  emitDecoratorMetadata: true,
  esModuleInterop: true,
};

/** The options that make a compiler give code to run, and nothing else. */
export const FOR_RUNNING = {
  // Nothing is type-checked, and types are most of a compiler's start-up.
  ...{ noCheck: true, types: [], allowJs: false },
  ...{ noEmit: false, noEmitOnError: false, emitDeclarationOnly: false, declaration: false },
  ...{ declarationMap: false, composite: false, incremental: false, isolatedDeclarations: false },
  ...{ sourceMap: false, inlineSourceMap: true, inlineSources: false, emitBOM: false },
  ...{ importHelpers: false, noEmitHelpers: false, rewriteRelativeImportExtensions: false },
};

export function compilerFor(file: string): Compiler {
  const shown = path.basename(file);
  try {
    return createRequire(file)('typescript') as Compiler;
  } catch {
    throw new UsageError(
      `${shown} needs the project's TypeScript, which is not installed. Run "npm install --save-dev typescript", or name the compiled module.`,
    );
  }
}

/** `file:line:column: message`. It quotes no source text. */
export function describeDiagnostic(
  ts: Compiler,
  { file, start, messageText }: TypeScript.Diagnostic,
): string {
  const message = ts.flattenDiagnosticMessageText(messageText, ' ');
  if (!file || start === undefined) return message;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  return `${path.relative('.', file.fileName)}:${line + 1}:${character + 1}: ${message}`;
}

/** All that decides what code means is the project's. Only where it goes, and how modern it is, are ours. */
export function compilerOptions(ts: Compiler, file: string, tsconfig?: string): TypeScript.CompilerOptions {
  const found = tsconfig ?? findUp('tsconfig.json', path.dirname(file));
  const own: TypeScript.CompilerOptions = found
    ? projectOf(ts, path.resolve(found), file).options
    : WITHOUT_TSCONFIG;
  const { ES2022 } = ts.ScriptTarget;
  const impliesInterop = parseInt(ts.version) >= 6 || (own.module ?? 0) >= ts.ModuleKind.Node16;
  const { outDir, outFile, rootDir, declarationDir, sourceRoot, mapRoot, tsBuildInfoFile, ...kept } = own;
  return {
    ...kept,
    // Each file becomes what Node would take it for, by its extension and its package's `type`.
    module: ts.ModuleKind.NodeNext,
    moduleResolution: ts.ModuleResolutionKind.NodeNext,
    esModuleInterop: kept.esModuleInterop ?? impliesInterop,
    // A later target would leave standard decorators in, which Node can't run.
    target: ES2022,
    useDefineForClassFields: kept.useDefineForClassFields ?? (kept.target ?? ES2022) >= ES2022,
    lib: ['lib.es5.d.ts'],
    ...FOR_RUNNING,
  };
}

/** A tsconfig that only lists others gives way to the one that includes the file. */
function projectOf(ts: Compiler, tsconfig: string, file: string): TypeScript.ParsedCommandLine {
  const listing = read(ts, tsconfig, () => []);
  if (!listing.projectReferences?.length) return listing;
  const candidates = [tsconfig, ...listing.projectReferences.map(ts.resolveProjectReferencePath)];
  for (const candidate of candidates.filter(ts.sys.fileExists)) {
    const project = read(ts, candidate, ts.sys.readDirectory);
    if (project.fileNames.some((name) => path.resolve(name) === file)) return project;
  }
  return listing;
}

function read(
  ts: Compiler,
  tsconfig: string,
  readDirectory: TypeScript.System['readDirectory'],
): TypeScript.ParsedCommandLine {
  const fail = (diagnostic: TypeScript.Diagnostic): never => {
    throw new UsageError(`The tsconfig can't be used: ${describeDiagnostic(ts, diagnostic)}`);
  };
  const host = { ...ts.sys, readDirectory, onUnRecoverableConfigFileDiagnostic: fail };
  const project = ts.getParsedCommandLineOfConfigFile(tsconfig, undefined, host)!;
  const fault = ts
    .getConfigFileParsingDiagnostics(project)
    .find(({ code }) => UNREADABLE.has(code) || code < FIRST_SEMANTIC_CODE);
  return fault ? fail(fault) : project;
}
