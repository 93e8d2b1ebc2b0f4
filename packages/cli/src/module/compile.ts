// Compiles a module and all that it imports, in memory. It takes a whole program: file by file, a compiler can't
// tell an imported enum or type from a class, and emits other decorator metadata than the project's build does.
import path from 'node:path';
import type TypeScript from 'typescript';
import { UsageError } from '../usage-error';
import { addLink, formatOf, isDeclaration, isTypeScript, type Compiled } from './compiled';
import { onlyCalled } from './imports';
import { compileWithTsc } from './tsc';
import { compilerFor, compilerOptions, describeDiagnostic, type Compiler } from './tsconfig';

export function compile(entry: string, tsconfig?: string): Compiled {
  const ts = compilerFor(entry);
  if (typeof ts.createProgram !== 'function') return compileWithTsc(entry, tsconfig);
  const options = compilerOptions(ts, entry, tsconfig);
  const compiled: Compiled = { modules: new Map(), links: new Map() };
  const program = ts.createProgram([entry], options, linkingHost(ts, options, compiled.links));
  for (const sourceFile of program.getSourceFiles()) {
    const file = path.resolve(sourceFile.fileName);
    if (!isTypeScript(file)) continue;
    const [fault] = program.getSyntacticDiagnostics(sourceFile);
    if (fault) throw new UsageError(describeDiagnostic(ts, fault));
    program.emit(sourceFile, (_, source) => compiled.modules.set(file, { source, format: formatOf(file) }));
  }
  return compiled;
}

function linkingHost(
  ts: Compiler,
  options: TypeScript.CompilerOptions,
  links: Compiled['links'],
): TypeScript.CompilerHost {
  const host = ts.createCompilerHost(options);
  const cache = ts.createModuleResolutionCache(
    host.getCurrentDirectory(),
    host.getCanonicalFileName,
    options,
  );
  const resolve = (name: string, from: string, mode?: TypeScript.ResolutionMode): TypeScript.ResolvedModule =>
    ts.resolveModuleName(name, from, options, host, cache, undefined, mode).resolvedModule!;

  const { getSourceFile } = host;
  const unneeded = new Map<string, Set<string>>();
  host.jsDocParsingMode = ts.JSDocParsingMode?.ParseNone;
  host.getSourceFile = (name, ...more) => {
    const sourceFile = getSourceFile(name, ...more);
    if (sourceFile && isTypeScript(name)) unneeded.set(path.resolve(name), onlyCalled(ts, sourceFile));
    return sourceFile;
  };

  host.resolveModuleNames = (names, from) =>
    names.map((name) => {
      // CommonJS's rules also find the imports without an extension that a bundler's project has.
      const isModule = isTypeScript(from) && formatOf(from) === 'module';
      const found = (isModule && resolve(name, from, ts.ModuleKind.ESNext)) || resolve(name, from);
      if (!found) return undefined;
      const [importer, file] = [path.resolve(from), path.resolve(found.resolvedFileName)];
      if (!found.isExternalLibraryImport && !isDeclaration(file)) addLink(links, importer, name, file);
      // A linked workspace package may have its TypeScript source as its entry.
      if (isTypeScript(file)) return { ...found, isExternalLibraryImport: false };
      return unneeded.get(importer)?.has(name) ? undefined : found;
    });
  return host;
}
