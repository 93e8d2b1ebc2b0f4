import { ConfigManager } from 'classconf';
import { commanderSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { Command } from 'commander';
import { thrownBy } from '../../../../../test/thrown-by';
import { everythingIn, load, Tool, words } from './tool';

function application(define: (program: Command) => unknown = () => undefined) {
  let printed = '';
  const write = (text: string) => void (printed += text);
  const program = new Command('tool').exitOverride().configureOutput({ writeOut: write, writeErr: write });
  program.option('--dry-run').action(() => undefined);
  program.command('serve').action(() => undefined);
  define(program);
  const manager = new ConfigManager(Tool, { identifier: 'APP' });
  const source = commanderSource(program, manager);
  manager.sources.add(source);
  const run = (line: string | string[], environ = {}) => {
    program.parse(words(line), { from: 'user' });
    return manager.load({ environ });
  };
  return { program, manager, source, run, printed: () => printed };
}

test.each([
  '',
  '--db.pool-size 5 --no-debug -qp81 --offset -1 --name=--x --level warn',
  '--tags a,b --tags c --labels a=1 --labels b=2 --servers {"host":"a"}',
  '-q cp out a,b c -f --port 1',
  'serve status',
])('"%s" gives what argvSource gives', (line) => {
  const environ = { APP__DEBUG: 'no', APP__QUIET: 'yes', APP__PORT: '2' };
  expect(application().run(line, environ)).toEqual(load(line, environ));
});

test('the application keeps its own options, commands and arguments', () => {
  const { program, run, source } = application((own) => {
    own.command('copy').argument('<mode>');
    own.command('version').argument('[part]');
  });
  expect(run('--dry-run copy fast out a').copy).toMatchObject({ target: 'out', files: ['a'] });
  expect([program.opts().dryRun, source.command]).toEqual([true, 'copy']);
  expect(run('version major').copy).toBeUndefined();
  expect(source.command).toBeUndefined();
});

test('a second parse forgets the first', () => {
  const { run } = application();
  run('--port 1 serve');
  expect(run('')).toMatchObject({ port: 8080, serve: undefined });
});

test("a command's flag that a global one would take goes by its whole path", () => {
  expect(application().run('serve --port 1 --serve.port 2')).toMatchObject({ port: 1, serve: { port: 2 } });
});

test("--config redirects the file, also where it is the application's own option", () => {
  sandbox({ files: { 'a.yaml': 'port: 1' } }, ({ dir }) => {
    expect(application().run(['serve', '--config', `${dir}/a.yaml`]).port).toBe(1);
    expect(application((own) => own.option('-c, --config <path>')).run(['-c', `${dir}/a.yaml`]).port).toBe(1);
  });
});

test("the program's help has the flags", () => {
  const help = application().program.helpInformation().replace(/\s+/g, ' ');
  expect(help).toContain('-p, --port <port> The port. (default: 8080; env: APP__PORT)');
  expect(help).not.toMatch(/password|built-in|4321|internal/);
});

test('a load before the parse is an error, since it would miss every flag', () => {
  expect(() => application().manager.load({ environ: {} })).toThrow('has not parsed its arguments');
});

test.each([
  '--db.password=hunter2',
  '--db.password hunter2',
  'copy x --pasword=hunter2',
  'late --pasword=hunter2',
  '-xhunter2',
  '--pin hunter2',
  '--port --db.password=hunter2',
  '--config --db.password=hunter2',
])('neither commander nor the load shows the value in %s', (line) => {
  const { program, run, printed } = application();
  program.command('late');
  const error = thrownBy(() => run(line));
  expect(error.name).toMatch(/^(Commander|ConfigValidation)Error$/);
  expect(everythingIn(error) + printed()).not.toContain('unter');
});
