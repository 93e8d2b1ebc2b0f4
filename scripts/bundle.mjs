// Bundles the packages together, so that a start reads few files and each module exists once.
import fs from 'node:fs';
import path from 'node:path';
import { transform } from 'esbuild';
import { rollup } from 'rollup';
import { link } from './link.mjs';
import { partOf } from './parts.mjs';
import { entryOf } from './specifiers.mjs';

const COMPILER = {
  loader: 'ts',
  target: 'node20',
  // A field that is assigned in the constructor costs less than one that is defined.
  tsconfigRaw: { compilerOptions: { useDefineForClassFields: false } },
};

function typescript(entry) {
  return {
    name: 'typescript',
    resolveId(specifier, importer) {
      if (!importer) return specifier;
      const named = entryOf(specifier);
      if (named) return entry(named.name, named.entry);
      if (specifier.startsWith('.')) return path.resolve(path.dirname(importer), `${specifier}.ts`);
      return { id: specifier, external: true };
    },
    transform: async (text, sourcefile) => (await transform(text, { ...COMPILER, sourcefile })).code,
  };
}

/** One character outside ASCII makes V8 hold and scan the whole file as UTF-16. */
function ascii(code) {
  return code.replace(/[\x80-\uffff]/g, (each) => `\\u${each.charCodeAt(0).toString(16).padStart(4, '0')}`);
}

/** The built files' text, by their paths from the root. */
export async function bundle(root) {
  const entry = (name, file = 'index') => path.join(root, 'packages', name, 'src', `${file}.ts`);
  const names = fs.readdirSync(path.join(root, 'packages'));
  const input = Object.fromEntries(names.map((name) => [`${name}/index`, entry(name)]));
  input['cli/bin'] = entry('cli', 'bin');
  const build = await rollup({
    input,
    plugins: [typescript(entry)],
    treeshake: { moduleSideEffects: (id) => id === 'reflect-metadata' },
    onwarn(warning, warn) {
      if (!/^(CIRCULAR_|EMPTY_BUNDLE)/.test(warning.code)) warn(warning);
    },
  });
  const fileNames = ({ name }) => `packages/${name.replace('/', '/dist/')}.js`;
  const { output } = await build.generate({
    format: 'cjs',
    generatedCode: { preset: 'es2015', symbols: false },
    hoistTransitiveImports: false,
    manualChunks: (id) => (Object.values(input).includes(id) ? undefined : partOf(id)),
    onlyExplicitManualChunks: true,
    entryFileNames: fileNames,
    chunkFileNames: fileNames,
  });
  return new Map(output.map((chunk) => [chunk.fileName, ascii(link(chunk))]));
}
