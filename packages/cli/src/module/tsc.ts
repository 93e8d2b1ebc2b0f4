// Compiles with the project's `tsc` as a process. TypeScript 7 is a native program, without the earlier ones' API.
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { UsageError } from '../usage-error';
import { addLink, formatOf, isDeclaration, isTypeScript, type Compiled, type Format } from './compiled';
import { findUp } from './locate';
import { FOR_RUNNING, WITHOUT_TSCONFIG } from './tsconfig';

/** What `tsc --showConfig` prints. */
interface Project {
  compilerOptions?: { target?: string; useDefineForClassFields?: boolean; paths?: Record<string, string[]> };
  files?: string[];
  references?: { path: string }[];
}

type Tsc = (...args: string[]) => string;

export function compileWithTsc(entry: string, tsconfig?: string): Compiled {
  const tsc = tscFor(entry);
  const found = tsconfig ?? findUp('tsconfig.json', path.dirname(entry));
  const own = found ? projectOf(tsc, path.resolve(found), entry) : undefined;
  const { target = 'esnext', useDefineForClassFields, paths } = own?.project.compilerOptions ?? {};
  const { root } = path.parse(entry);
  const format = formatOf(path.join(entry, '..', 'any.ts'));
  const folder = fs.mkdtempSync(path.join(os.tmpdir(), 'classconf-'));
  const outDir = path.join(folder, 'out');
  const compilerOptions = {
    ...(own ? {} : WITHOUT_TSCONFIG),
    ...FOR_RUNNING,
    // A bundler's rules find what Node's do, and imports without an extension too.
    ...{ module: format === 'module' ? 'esnext' : 'commonjs', moduleResolution: 'bundler' },
    ...{ target: 'es2022', lib: ['es5'] },
    ...{
      outDir,
      rootDir: root,
      sourceRoot: root,
      declarationDir: null,
      mapRoot: null,
      tsBuildInfoFile: null,
    },
    useDefineForClassFields: useDefineForClassFields ?? target >= 'es2022',
    // Inherited, their `${configDir}` would be the temporary folder.
    paths: Object.values(paths ?? {})
      .flat()
      .every((each) => path.isAbsolute(each))
      ? paths
      : undefined,
  };
  try {
    const settings = { extends: own?.file, files: [entry], include: [], compilerOptions };
    fs.writeFileSync(path.join(folder, 'tsconfig.json'), JSON.stringify(settings));
    return collect(tsc('--project', folder, '--explainFiles'), outDir, format);
  } finally {
    fs.rmSync(folder, { recursive: true, force: true });
  }
}

function tscFor(entry: string): Tsc {
  const manifest = createRequire(entry).resolve('typescript/package.json');
  const program = path.resolve(manifest, '..', JSON.parse(fs.readFileSync(manifest, 'utf8')).bin.tsc);
  return (...args) => {
    const options = { encoding: 'utf8', maxBuffer: Infinity } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      [program, ...args, '--pretty', 'false'],
      options,
    );
    // Nothing is type-checked, so a fault is one of syntax or of the tsconfig.
    const [, file, line, column, message] =
      /^(?:(.+)\((\d+),(\d+)\): )?error TS\d+: (.*)/m.exec(stdout) ?? [];
    if (message)
      throw new UsageError(
        file ? `${file}:${line}:${column}: ${message}` : `The tsconfig can't be used: ${message}`,
      );
    if (status !== 0)
      throw new UsageError(`The project's tsc failed: ${/^\w*Error.*/m.exec(stderr)?.[0] ?? status}`);
    return stdout;
  };
}

/** A tsconfig that only lists others gives way to the one that includes the file. */
function projectOf(tsc: Tsc, tsconfig: string, entry: string): { file: string; project: Project } {
  const read = (file: string): { file: string; project: Project } => ({
    file,
    project: JSON.parse(tsc('--project', file, '--showConfig')) as Project,
  });
  const listing = read(tsconfig);
  const others = (listing.project.references ?? [])
    .map((reference) => path.resolve(tsconfig, '..', reference.path))
    .map((each) => (each.endsWith('.json') ? each : path.join(each, 'tsconfig.json')))
    .filter((each) => fs.existsSync(each));
  const including = [listing, ...others.map(read)].find(({ file, project }) =>
    project.files?.some((name) => path.resolve(file, '..', name) === entry),
  );
  return including ?? listing;
}

/** `explanation` names each file of the program, and below it, indented, why it is there. */
function collect(explanation: string, outDir: string, format: Format): Compiled {
  const compiled: Compiled = { modules: new Map(), links: new Map() };
  for (const [, name, reasons] of explanation.matchAll(/^(\S.*)\r?\n((?: .*\r?\n?)*)/gm)) {
    const file = path.resolve(name!);
    if (isDeclaration(file)) continue;
    const emitted = path.join(outDir, path.relative(path.parse(file).root, file)).replace(/tsx?$/, 'js');
    if (isTypeScript(file) && fs.existsSync(emitted))
      compiled.modules.set(file, {
        source: fs.readFileSync(emitted, 'utf8'),
        format: /\.[cm]ts$/.test(file) ? formatOf(file) : format,
      });
    for (const [, , specifier, importer] of reasons!.matchAll(
      /Imported via (["'])(.*?)\1 from file '(.*?)'(?: |$)/gm,
    ))
      addLink(compiled.links, path.resolve(importer!), specifier!, file);
  }
  return compiled;
}
