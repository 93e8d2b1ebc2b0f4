// Bundles the packages together, so that a start reads few files and each module exists once.
// A module that the source loads with `require('./…')` gets a file of its own, which is read only then.
import fs from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { entryOf, relativeSpecifier } from './specifiers.mjs';

const LAZY = /\brequire\("(\.\.?\/[^"]+)"\)/g;
/** Each of these gets one file with all that it needs, less what those before it have. */
const WHOLE = ['core', 'classconf', 'sources', 'cli'];

/** `packages/core/src/binder/issues.ts` is built as `packages/core/dist/binder-issues.js`. */
function builtName(source, suffix = '') {
  const [, name, below] = /.*packages\/(\w+)\/src\/(.*)\.ts$/.exec(source.replaceAll(path.sep, '/'));
  return `packages/${name}/dist/${below.replaceAll('/', '-')}${suffix}.js`;
}

function typescript(entry) {
  const lazy = new Set();
  function sourceOf(specifier, importer) {
    const named = entryOf(specifier);
    if (named) return entry(named.name, named.entry);
    return specifier.startsWith('.') ? path.resolve(path.dirname(importer), `${specifier}.ts`) : undefined;
  }
  return {
    name: 'typescript',
    resolveId: (specifier, importer) =>
      importer ? (sourceOf(specifier, importer) ?? { id: specifier, external: true }) : specifier,
    async transform(text, file) {
      const { code } = await transform(text, { loader: 'ts', target: 'node20', sourcefile: file });
      return code.replace(LAZY, (_, specifier) => {
        const id = sourceOf(specifier, file);
        if (!lazy.has(id)) this.emitFile({ type: 'chunk', id, fileName: builtName(id) });
        lazy.add(id);
        return `require("lazy:${builtName(id)}")`;
      });
    },
    renderChunk: (code, { fileName }) =>
      code.replace(/"lazy:([^"]+)"/g, (_, target) => `'${relativeSpecifier(fileName, target)}'`),
  };
}

/** Left alone, Rollup makes a file for each set of entries that share a module, and a start would read dozens. */
function ownersOf(chunks) {
  const owners = new Map();
  const claim = (fileName, owner) => {
    const chunk = chunks.find((each) => each.fileName === fileName);
    const unclaimed = chunk?.moduleIds.filter((id) => !owners.has(id)) ?? [];
    for (const id of unclaimed)
      owners.set(id, id.endsWith(`${path.sep}src${path.sep}index.ts`) ? undefined : owner);
    if (unclaimed.length > 0 || chunk?.isEntry) for (const imported of chunk.imports) claim(imported, owner);
  };
  for (const name of WHOLE) claim(`packages/${name}/dist/index.js`, name);
  return owners;
}

/** The built files' text, by their paths from the root. */
export async function bundle(root) {
  const entry = (name, file = 'index') => path.join(root, 'packages', name, 'src', `${file}.ts`);
  const build = await rollup({
    input: [...fs.readdirSync(path.join(root, 'packages')).map((name) => entry(name)), entry('cli', 'bin')],
    plugins: [typescript(entry)],
    treeshake: { moduleSideEffects: (id) => id === 'reflect-metadata' },
    onwarn(warning, warn) {
      if (warning.code !== 'CIRCULAR_DEPENDENCY') warn(warning);
    },
  });
  const options = {
    format: 'cjs',
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    entryFileNames: ({ facadeModuleId }) => builtName(facadeModuleId),
    chunkFileNames: ({ moduleIds }) => builtName(moduleIds.at(-1), '.shared'),
  };
  const owners = ownersOf((await build.generate(options)).output);
  const { output } = await build.generate({
    ...options,
    manualChunks: (id) => owners.get(id),
    onlyExplicitManualChunks: true,
    chunkFileNames(chunk) {
      const owner = owners.get(chunk.moduleIds.at(-1));
      return owner ? `packages/${owner}/dist/${owner}.js` : options.chunkFileNames(chunk);
    },
  });
  return new Map(output.map(({ fileName, code }) => [fileName, code]));
}
