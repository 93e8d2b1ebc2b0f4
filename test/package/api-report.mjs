// Compares the built package's public surface with api/classconf.api.md, so that no change to it goes unseen.
// `--update` rewrites that file.
import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';

const root = fileURLToPath(new URL('../..', import.meta.url));
const cache = path.join(root, '.cache', 'api');
const manifest = path.join(root, 'package.json');

// One namespace for each entry point, so that a type which several of them use is listed once.
const namespaces = Object.entries(JSON.parse(fs.readFileSync(manifest, 'utf8')).exports)
  .filter(([, { types }]) => types)
  .map(([entry, { types }]) => {
    const name = path.posix.join('classconf', entry).replace('/', '_');
    return `import * as ${name} from '../../${types.replace('.d.ts', '')}';\nexport { ${name} };\n`;
  });
const entry = path.join(cache, 'entry.d.ts');
fs.mkdirSync(cache, { recursive: true });
fs.writeFileSync(entry, namespaces.join(''));

const compilerOptions = { target: 'es2022', module: 'node16', types: ['node'], skipLibCheck: true };
const config = ExtractorConfig.prepare({
  packageJsonFullPath: manifest,
  configObject: {
    projectFolder: root,
    mainEntryPointFilePath: entry,
    newlineKind: 'lf',
    compiler: { overrideTsconfig: { compilerOptions, files: [entry] } },
    apiReport: {
      enabled: true,
      reportFileName: 'classconf',
      reportFolder: path.join(root, 'api'),
      reportTempFolder: cache,
      includeForgottenExports: true,
    },
    messages: {
      extractorMessageReporting: { default: { logLevel: 'none' } },
      tsdocMessageReporting: { default: { logLevel: 'none' } },
    },
  },
});
const { succeeded } = Extractor.invoke(config, {
  localBuild: process.argv.includes('--update'),
  printApiReportDiff: true,
});
if (!succeeded) {
  console.error('The public surface has changed. If that is meant, run: npm run api');
  process.exitCode = 1;
}
