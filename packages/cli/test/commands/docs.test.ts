import { Equals, IsEmail, Length, Matches, ValidateIf } from 'class-validator';
import { ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import { docs } from 'classconf/cli';
import { argvSource } from 'classconf/sources';
import { App } from '../app';

/** Splits as GitHub does: at each pipe that has no backslash before it. */
const rowOf = (markdown: string, path: string) =>
  markdown
    .split('\n')
    .find((line) => line.startsWith(`| \`${path}\` `))!
    .split(/(?<!\\)\|/)
    .slice(2, -1)
    .map((cell) => cell.trim());

test('each setting has its type, default, constraints, variables, flag and doc', () => {
  const manager = new ConfigManager(App, { identifier: 'APP' });
  manager.sources.add(argvSource());
  const markdown = docs(manager);
  expect(rowOf(markdown, 'database.poolSize')).toEqual([
    ...['number', '`10`', 'at least 1; at most 100', '`APP__DATABASE__POOL_SIZE`', '`--database.pool-size`'],
    'Connections kept open. Formerly `pool`.',
  ]);
  expect(rowOf(markdown, 'database.url')).toContain('`DATABASE_URL`<br>`APP__DATABASE__URL`');
  expect(rowOf(markdown, 'timeout').slice(0, 2)).toEqual(['duration (ms)', '`30s`']);
  expect(rowOf(markdown, 'servers[n].host')).toEqual([
    'string',
    '**required**',
    '`APP__SERVERS__<N>__HOST`',
    '`--servers.N.host`',
  ]);
  expect(rowOf(markdown, 'storage.kind').slice(0, 2)).toEqual(['`s3` or `disk`', '`disk`']);
  expect(markdown).toContain('## `storage`, where `kind` is `s3`\n');
});

test('a section says that it needs a restart, and one that only holds others has no heading', () => {
  class Http {
    @Setting() port = 80;
  }
  class Servers {
    @Nested(() => Http, { restart: true }) http!: Http;
  }
  class Root {
    @Nested(() => Servers) servers!: Servers;
  }
  expect(docs(Root)).toMatch(/^## `servers.http`\n\nA change needs a restart\.\n\n\| Setting/);
});

test('text stays text', () => {
  class Odd {
    @Setting({ doc: 'a | b <b>c</b>\n*d* &amp; `e|<f>` \\| snake_case' }) @Matches(/a|`b/) value: string =
      'x|`y`\nz';
  }
  expect(rowOf(docs(Odd), 'value')).toEqual([
    'string',
    '``"x\\|`y`\\nz"``',
    'matches ``/a\\|`b/``',
    'a \\| b &lt;b&gt;c&lt;/b&gt;<br>\\*d\\* &amp;amp; `e\\|<f>` \\\\\\| snake_case',
  ]);
});

test('no secret shows as a default, an example or a constraint', () => {
  class Inner {
    @Setting() plain = 'leak';
  }
  class Secrets {
    @Setting({ example: 'leak' }) @Equals('leak') password: string = 'leak';
    @Setting({ type: 'url' }) url = 'pg://me:leak@db/x';
    @Setting({ type: mapOf('string') }) headers = { token: 'leak' };
    @Nested(() => Inner, { secret: true }) inner!: Inner;
  }
  expect(docs(Secrets)).not.toContain('leak');
  expect(rowOf(docs(Secrets), 'url')).toContain('`pg://me:***@db/x`');
});

test("a mount's own default, a fallback, a condition and a class inside itself are told", () => {
  class Node {
    @Setting({ fallback: 'owner' }) @ValidateIf(() => true) @Length(2, 5) label: string = 'own';
    @Nested(listOf(() => Node)) children: Node[] = [];
  }
  class Tree {
    @Setting({ type: listOf('string'), default: () => [] }) @IsEmail({}, { each: true }) mail!: string[];
    @Setting() owner!: string;
    @Nested(() => Node, { doc: '# Top' }) top = Object.assign(new Node(), { label: 'top' });
  }
  const markdown = docs(Tree, { headingLevel: 3 });
  expect(rowOf(markdown, 'mail')).toEqual(['list of string', 'computed', 'each an email address']);
  expect(rowOf(markdown, 'top.label')).toEqual([
    'string',
    'as `owner`, else `top`',
    '2 to 5 characters (in some cases)',
  ]);
  expect(markdown).toContain('### `top`\n\n\\# Top\n');
  expect(markdown).toContain('### `top.children[n]`\n\nIt has the settings of `top`.');
});

describe('in a page', () => {
  const [start, end] = ['<!-- classconf:start -->', '<!-- classconf:end -->'];

  test('only the marked part changes, with the line ends of the page', () => {
    const head = `# $& Title\r\n\`\`\`\r\n${start}\r\n\`\`\`\r\n${start}\r\n`;
    const page = docs(App, { page: `${head}old\r\n${end}\r\nrest` });
    expect(page).toBe(`${head}\r\n${docs(App).replaceAll('\n', '\r\n')}\r\n${end}\r\nrest`);
  });

  test("a formatter's alignment is kept, and makes nothing stale", () => {
    const page = docs(App, { page: '' }).replace(/ {2,}/g, ' ').replace(/-{4,}/g, '---');
    expect(docs(App, { page })).toBe(page);
    expect(docs(App, { page: page.replace('8080', '80') })).toContain('8080');
  });

  test.each(['text', start, `${end}\n${start}`, `${start}\n${end}\n${start}\n${end}`])(
    '%j is refused',
    (page) => {
      expect(() => docs(App, { page })).toThrow('must mark the place');
    },
  );
});
