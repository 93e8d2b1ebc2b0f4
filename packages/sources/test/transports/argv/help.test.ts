import type { ArgvSourceOptions } from 'classconf/sources';
import { managerFor } from './tool';

function helpFor(line: string, options: ArgvSourceOptions = {}): string {
  const texts: string[] = [];
  const { manager, source } = managerFor(line, {
    program: 'tool',
    help: (text) => texts.push(text),
    ...options,
  });
  manager.load({ environ: { APP__PORT: '1234' } });
  expect(texts).toEqual([source.helpText()]);
  return texts[0]!.replace(/\s+/g, ' ');
}

test("the help has each flag's doc, default and variable, and the commands", () => {
  const help = helpFor('--help', { description: 'Does things.' });
  for (const part of [
    'Usage: tool [options] [command] Does things.',
    '-p, --port <port> The port. (default: 8080; env: APP__PORT)',
    '--db.pool-size <number> Connections kept open. (default: 10; env: APP__DB__POOL_SIZE)',
    '--timeout <duration> (default: 30s;',
    '--level <choice> (choices: info, warn; default: info; env: APP__LOG_LEVEL)',
    '--db.url <url> (env: DATABASE_URL, APP__DB__URL)',
    '--servers.N.host <string> (required; env: APP__SERVERS__N__HOST)',
    '--storage.kind <choice> (required; choices: s3, disk;',
    '--no-debug',
    '--config <file>',
    'Commands: copy Copy files. serve',
  ]) {
    expect(help).toContain(part);
  }
});

test('the help has no secret, no hidden setting and no value from a source', () => {
  expect(helpFor('-h')).not.toMatch(/password|built-in|4321|internal|1234/);
});

test("a command's help has its own arguments and flags, then the global ones", () => {
  expect(helpFor('copy x -h')).toMatch(
    /^Usage: tool copy\|cp \[options\] \[target\] \[files...\] .*Where to.*-f, --force.*Global Options:.*--port/,
  );
  expect(helpFor('serve -h').match(/--port/g)).toHaveLength(1);
});

test('variables are named as the option says', () => {
  expect(helpFor('-h', { variables: { prefix: 'my-app', delimiter: '_' } })).toContain('MY_APP_DB_POOL_SIZE');
});
