// `npm run test:services`: the tests against real servers. Each file starts and stops its own.
// Arguments go to jest, as in `npm run test:services -- vault`.
const { execSync, spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');
const { PROGRAMS, program } = require('./programs');
const { QUIET } = require('./server');

const root = path.join(__dirname, '../..');

try {
  for (const name of PROGRAMS) console.log(`${name}: ${program(name)}`);
  if (!fs.existsSync(path.join(root, 'packages/sources/node_modules/@redis/client'))) {
    execSync('npm run setup', { cwd: root, stdio: 'inherit' });
  }
} catch (error) {
  console.error(error.message);
  process.exit(1);
}

// The AWS clients must find none of the user's own accounts.
const env = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^(AWS|CONSUL|VAULT)_/.test(name)),
);
const { status } = spawnSync(
  process.execPath,
  [
    // The AWS clients use import(), which jest supports only with this flag.
    '--experimental-vm-modules',
    require.resolve('jest/bin/jest'),
    ...process.argv.slice(2),
    '--runInBand',
    '--testTimeout=180000',
    '--testPathIgnorePatterns=/node_modules/',
    '--testMatch=**/*.service.test.ts',
  ],
  {
    cwd: root,
    stdio: 'inherit',
    env: { ...env, ...QUIET, AWS_CONFIG_FILE: os.devNull, AWS_SHARED_CREDENTIALS_FILE: os.devNull },
  },
);
process.exitCode = status ?? 1;
