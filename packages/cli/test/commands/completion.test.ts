import { spawnSync } from 'node:child_process';
import { oneOf, Setting } from 'classconf';
import { completion } from 'classconf/cli';
import { App } from '../app';

const ODD = `it's "$(echo x)" \\ a:b`;

class Odd extends App {
  @Setting({ type: oneOf([ODD, 'two\nlines']), doc: `${ODD}\nexit 1` }) mode = ODD;
}

const withShell = (shell: string) => (spawnSync(shell, ['--version']).status === 0 ? test : test.skip);

function run(shell: 'bash' | 'zsh' | 'fish', flag: string, commands: string) {
  const input = `${completion(Odd, shell)}\n${commands}`;
  const { stdout, stderr } = spawnSync(shell, [flag], {
    input: shell === 'zsh' ? `compdef() { }\n${input}` : input,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout.trimEnd().split('\n');
}

withShell('bash')('bash completes commands, options, paths and values, quoted for the shell', () => {
  const lines = ['ex', 'print --fo', 'print --format t', 'explain database.po', 'set logL', 'set mode='];
  const ask = (line: string) =>
    `COMP_LINE='classconf ${line}' COMP_POINT=99 COMP_WORDS=(classconf ${line.replace('=', ' =')})
     COMP_CWORD=$((\${#COMP_WORDS[@]} - 1)); _classconf; eval "printf '%s\\n' \${COMPREPLY[*]}"`;
  expect(run('bash', '--norc', lines.map(ask).join('\n'))).toEqual([
    'explain',
    '--format',
    'toml',
    'database.poolSize',
    'logLevel=',
    ODD,
  ]);
});

withShell('fish')('fish completes paths with their docs, and values', () => {
  expect(
    run(
      'fish',
      '--no-config',
      `complete -C 'classconf explain database.poo'; complete -C 'classconf set mode='`,
    ),
  ).toEqual(['database.poolSize\tConnections kept open.', `mode=${ODD}`]);
});

withShell('zsh')('zsh is given each value as text', () => {
  const stubs = `_arguments() { state=assignments }; _describe() { print -rl -- "\${(@P)2}" }`;
  const offered = run(
    'zsh',
    '-f',
    `${stubs}; words=(classconf set mode=) CURRENT=3 PREFIX=mode=; ask() { _classconf }; ask`,
  );
  expect(offered).toContain(`mode=it's "$(echo x)" \\\\ a\\:b`);
});

test('without a target it has the commands alone', () => {
  expect(completion(undefined, 'fish')).toMatch(/-a explain/);
  expect(completion(undefined, 'fish')).not.toContain('poolSize');
});
