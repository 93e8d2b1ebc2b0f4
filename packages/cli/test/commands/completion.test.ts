import { spawn, spawnSync } from 'node:child_process';
import { text } from 'node:stream/consumers';
import { oneOf, Setting } from 'classconf';
import { completion } from 'classconf/cli';
import { sandbox } from 'classconf/testing';
import { App } from '../app';

const ODD = `it's "$(echo x)" \\ a:b`;

class Odd extends App {
  @Setting({ type: oneOf([ODD, 'two\nlines']), doc: `${ODD}\nexit 1` }) mode = ODD;
}

const withShell = (shell: string) => (spawnSync(shell, ['--version']).status === 0 ? test : test.skip);

function run(shell: 'zsh' | 'fish', flag: string, commands: string) {
  const input = `${completion(Odd, shell)}\n${commands}`;
  const { stdout, stderr } = spawnSync(shell, [flag], {
    input: shell === 'zsh' ? `compdef() { }\n${input}` : input,
    encoding: 'utf8',
  });
  expect(stderr).toBe('');
  return stdout.trimEnd().split('\n');
}

/** What is typed, with a tab for the key, and the last argument that the command then gets. */
const TYPED = [
  ['ex\t', 'explain'],
  ['help ex\t', 'explain'],
  ['--v\t', '--version'],
  ['print --fo\t', '--format'],
  ['print --format t\t', 'toml'],
  ['print --format=t\t', '--format=toml'],
  ['check --config t\t', 'this.yaml'],
  ['check --config=t\t', '--config=this.yaml'],
  ['check --profile t\t', 't'],
  ['check -- --prof\t', '--prof'],
  ['explain database.po\t', 'database.poolSize'],
  ['explain t\tnext', 'next'],
  ['set --stdin=database.pa\t', '--stdin=database.password'],
  ['set logL\tw\t', 'logLevel=warn'],
  ['set mode=\t', `mode=${ODD}`],
  ["set mode=it\\'s\\ \t", `mode=${ODD}`],
  ["set 'mode=i\t", `mode=${ODD}`],
  ['set mode="i\t', `mode=${ODD}`],
];

withShell('bash')('bash completes commands, options, paths and values, however they are quoted', () =>
  sandbox({ files: { script: completion(Odd, 'bash'), 'this.yaml': '' } }, async ({ dir }) => {
    // An interactive bash would take over the terminal that the tests run in.
    const bash = spawn('bash', ['--norc', '-i'], {
      cwd: dir,
      env: { PATH: process.env.PATH, HOME: dir, INPUTRC: '/dev/null' },
      detached: true,
      stdio: ['pipe', 'pipe', 'ignore'],
    });
    const lines = TYPED.map(([typed]) => `classconf ${typed}\n`);
    bash.stdin.end(`source ./script; classconf() { printf '%s\\n' "\${@: -1}"; }\n${lines.join('')}`);
    expect((await text(bash.stdout)).trimEnd().split('\n')).toEqual(TYPED.map(([, word]) => word));
  }),
);

withShell('fish')('fish completes paths with their docs, values, and what follows help', () => {
  const lines = ['explain database.poo', 'set mode=', 'help sch', '--v'];
  expect(
    run('fish', '--no-config', lines.map((line) => `complete -C 'classconf ${line}'`).join('\n')),
  ).toEqual([
    'database.poolSize\tConnections kept open.',
    `mode=${ODD}`,
    expect.stringMatching(/^schema\t/),
    expect.stringMatching(/^--version\t/),
  ]);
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

test("zsh is told that an option's value may follow an =", () =>
  expect(completion(undefined, 'zsh')).toContain("'--config=["));

test('without a target it has the commands alone', () => {
  expect(completion(undefined, 'fish')).toMatch(/-a explain/);
  expect(completion(undefined, 'fish')).not.toContain('poolSize');
});
