import { readFileSync } from 'node:fs';
import { ConfigManager, ConfigValidationError } from 'classconf';
import { dotenvSource, envSource, fileSource } from 'classconf/sources';
import { AppSettings, Database, Defaults } from './settings';

const files = ['base.yaml', 'servers.toml', 'newer.toml', 'storage.json', 'timeouts.ini'];
const manager = new ConfigManager(AppSettings, {
  identifier: 'APP',
  sources: [
    ...files.map((file) => fileSource(`config/${file}`)),
    dotenvSource('config/local.env'),
    envSource(),
  ],
});

function issuesWith(environ: Record<string, string>) {
  try {
    return manager.load({ environ });
  } catch (error) {
    if (!(error instanceof ConfigValidationError)) throw error;
    return error.issues.map(({ code, path }) => `${code} ${path}`).sort();
  }
}

function createdFile(name: string) {
  const defaultFile = `${process.argv[2]}/${name}`;
  const { poolSize } = new ConfigManager(Defaults, { defaultFile }).load();
  return poolSize === 10 && readFileSync(defaultFile, 'utf8').includes('public');
}

const settings = manager.load();
const report = {
  settings,
  summary: settings.summary,
  isInstance: settings.database instanceof Database,
  issues: issuesWith({ APP__DATABASE__POOL_SIZE: '0', APP__DEBUG: 'maybe', APP__REGOIN: 'x' }),
  checked: issuesWith({ APP__TIMEOUT: '0' }),
  created: ['new.yaml', 'new.toml', 'new.json', 'new.ini'].map(createdFile),
};
console.log(JSON.stringify(report));
