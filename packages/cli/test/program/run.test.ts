import fs from 'node:fs';
import { run } from '../../src/program/run';
import { withApp } from '../app';

const MODULE = require.resolve('../app');

/** Runs `classconf COMMAND MODULE …` in this process. `@name` is a file of the sandbox. */
function inProject(files: Record<string, string>, fn: (project: any) => Promise<void>) {
  return withApp(files, (project) => {
    const classconf = async (line: string, { environ = {}, isTTY = false, input = '' } = {}) => {
      const result = { code: 0, out: '', err: '' };
      const stream = (name: 'out' | 'err') => ({
        isTTY,
        columns: 80,
        write: (text: string) => (result[name] += text),
      });
      const [command, ...rest] = line.split(' ').map((word) => word.replace(/^@(.*)/, `${project.dir}/$1`));
      result.code = await run([command!, MODULE, ...rest], {
        ...{
          version: '1.2.3',
          environ,
          stdout: stream('out'),
          stderr: stream('err'),
          readInput: () => input,
        },
        loadModule: async () => project.manager,
      });
      return result;
    };
    return fn({ ...project, classconf });
  });
}

test.each([
  ['chek', 'Did you mean check?'],
  ['check --password=hunter2', "unknown option '--password'\n"],
  ['check --json --github', 'not both'],
  ['check --config a --config b', '--config is given twice'],
  ['check --config --json', '--config needs a file'],
  ['check extra', 'Too many arguments'],
  ['check -- --port 1', 'no source that reads arguments'],
  ['explain prot', 'did you mean port?'],
  ['print --format xml', 'no format named "xml"'],
  ['init --check', '--check needs --out'],
  ['init --out @a.txt', 'give --format'],
  ['docs --check', '--check needs --update'],
  ['docs --heading-level x', 'from 1 to 6'],
  ['set', 'at least one change'],
  ['set database.password hunter2', 'path=value'],
  ['set port=1 port=2', 'port is given twice'],
  ['unset', 'Too few arguments'],
  ['diff a.yaml', 'Too few arguments'],
  ['completion csh', 'bash, zsh, or fish'],
])('%s is bad usage', (line, message) =>
  inProject({}, async ({ classconf, dir }) => {
    const result = await classconf(line);
    expect(result).toEqual({ code: 2, out: '', err: expect.stringContaining(message) });
    expect(result.err).not.toContain('hunter2');
    expect(fs.readdirSync(dir)).toEqual([]);
  }),
);

test.each(['check', 'explain', 'print', 'diff @a.yaml @a.yaml', 'set port=y'])(
  '%s exits with 1 for bad configuration',
  (line) =>
    inProject({ 'a.yaml': 'port: x' }, async ({ classconf }) => {
      expect(await classconf(line)).toEqual({
        code: 1,
        out: '',
        err: expect.stringMatching(/^App has 1 problem\n\n {2}port {2}must be a port/),
      });
    }),
);

test('check gives JSON, and fails on a warning only with --strict', () =>
  inProject({ 'a.yaml': 'database: {pool: 1}', 'good.yaml': '' }, async ({ classconf }) => {
    expect(await classconf('check --json --config @good.yaml')).toEqual({
      code: 0,
      out: '{\n  "issues": []\n}\n',
      err: '',
    });
    expect(await classconf('check')).toMatchObject({
      code: 0,
      err: expect.stringMatching(/^warning: .*\nApp is valid, with 1 warning/),
    });
    const { code, out } = await classconf('check --strict --json');
    expect([code, JSON.parse(out)]).toMatchObject([1, { issues: [], warnings: [{ code: 'deprecated' }] }]);
  }));

test("annotations name files from the repository's root, and escape what would end them", () =>
  inProject({ 'a,b/c.yaml': 'port: 100%' }, async ({ classconf, dir }) => {
    const { out } = await classconf('check --github', {
      environ: { GITHUB_WORKSPACE: dir, APP__LOG_LEVEL: 'x\n::stop' },
    });
    expect(out.split('\n')).toEqual([
      '::error title=logLevel::logLevel must be one of info, warn, got "x\\n::stop" (env APP__LOG_LEVEL)',
      '::error file=a%2Cb/c.yaml,line=1,col=7,title=port::port must be a port, from 0 to 65535, got "100%25"',
      '',
    ]);
  }));

test('explain is a table, or JSON with bigints as text', () =>
  inProject({}, async ({ classconf }) => {
    const environ = { APP__PORT: '1', APP__LIMIT: '9007199254740993' };
    expect((await classconf('explain port', { environ })).out).toBe(
      'SETTING  VALUE  ORIGIN         SHADOWS\nport     1      env APP__PORT  default\n',
    );
    expect(JSON.parse((await classconf('explain limit --json', { environ })).out)).toEqual([
      {
        path: 'limit',
        value: '9007199254740993',
        origin: { source: 'env', key: 'APP__LIMIT' },
        shadowed: [],
      },
    ]);
  }));

test('a terminal gets colour unless NO_COLOR is set, and no line wider than itself', () =>
  inProject(
    {
      'a.yaml': `name: ${'long words '.repeat(20)}\nlabels: {a: 日本語}`,
      'bad.yaml': `debug: ${'x '.repeat(30)}`,
    },
    async ({ classconf }) => {
      for (const line of ['explain', 'check --config @bad.yaml', 'set --help']) {
        const text = async (options: object) => Object.values(await classconf(line, options)).join('\n');
        const plain = await text({ isTTY: true, environ: { NO_COLOR: '1' } });
        expect(
          [await text({ isTTY: true }), plain, await text({})].map((each) => each.includes('\x1b[')),
        ).toEqual([true, false, false]);
        expect(plain.split('\n').filter((each) => each.length > 80)).toEqual([]);
      }
    },
  ));

test('init replaces a file only with --force, and --check tells whether it is stale', () =>
  inProject({ '.env.example': 'MINE=1\n' }, async ({ classconf, read }) => {
    const codes = async (...lines: string[]) => {
      const found = [];
      for (const line of lines) found.push((await classconf(`init --out ${line}`)).code);
      return found;
    };
    expect([await codes('@.env.example', '@.env.example --check', '@new.toml --check'), read()]).toEqual([
      [2, 1, 1],
      'MINE=1\n',
    ]);
    expect(await codes('@.env.example --force', '@.env.example --check', '@new.toml')).toEqual([0, 0, 0]);
    expect([read(), read('new.toml')]).toEqual([
      expect.stringMatching(/^APP__PORT=8080/),
      expect.stringMatching(/^port = 8080/),
    ]);
  }));

test('docs --check fails on a stale page and leaves it, and passes after --update', () => {
  const page = 'Intro\n<!-- classconf:start -->\n<!-- classconf:end -->\n';
  return inProject({ 'a.yaml': '', 'README.md': page }, async ({ classconf, read }) => {
    expect([(await classconf('docs --update @README.md --check')).code, read('README.md')]).toEqual([
      1,
      page,
    ]);
    await classconf('docs --update @README.md');
    expect(read('README.md')).toMatch(/^Intro\n.*`database.poolSize`/s);
    expect((await classconf('docs --update @README.md --check')).code).toBe(0);
  });
});

test('set takes a value from standard input, repeats none, and warns of a variable that beats it', () =>
  inProject({ 'a.yaml': '' }, async ({ classconf, read }) => {
    const options = { input: 'hunter2\n', environ: { APP__NAME: 'x' } };
    const { code, out, err } = await classconf(
      'set name=a=b labels["k=1"]=v --stdin database.password',
      options,
    );
    expect([code, out, read()]).toEqual([
      0,
      '',
      'name: a=b\nlabels:\n  k=1: v\ndatabase:\n  password: hunter2\n',
    ]);
    expect(err).toContain('warning: name is set by env APP__NAME');
    expect(err).not.toContain('hunter2');
  }));

test('a refused edit says that nothing was changed, and unset names the paths as they were given', () =>
  inProject({ 'a.yaml': 'port: 1\nname: a\ndebug: true\n' }, async ({ classconf }) => {
    expect((await classconf('set name=b port=x')).err).toMatch(/got "x"\n\nNothing was changed\.\n$/);
    expect((await classconf('unset name port debug')).err).toMatch(/^Removed name, port, debug from /);
  }));

test('diff exits with 0 unless --exit-code is given, and its JSON has null for an absent side', () =>
  inProject({ 'a.yaml': '', 'b.yaml': 'extra: 1' }, async ({ classconf }) => {
    expect(await classconf('diff @a.yaml @b.yaml')).toMatchObject({
      code: 0,
      out: expect.stringMatching(/extra +\(not set\) +1/),
    });
    const { code, out } = await classconf('diff @a.yaml @b.yaml --exit-code --json');
    expect([code, JSON.parse(out)]).toMatchObject([1, [{ path: 'extra', a: null, b: { value: 1 } }]]);
  }));
