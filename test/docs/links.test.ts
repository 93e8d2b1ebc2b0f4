import fs from 'node:fs';
import path from 'node:path';

const root = path.resolve(__dirname, '../..');
const manual = fs.readdirSync(`${root}/docs`).map((name) => `docs/${name}`);

const proseOf = (file: string) => fs.readFileSync(file, 'utf8').replace(/^```[^]*?^```$/gm, '');

const anchorsOf = (file: string) =>
  [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading!
      .toLowerCase()
      .replace(/[^\w -]/g, '')
      .replaceAll(' ', '-'),
  );

test.each(['README.md', 'CONTRIBUTING.md', ...manual])(
  'each link in %s leads to a file and a heading',
  (page) => {
    const file = path.join(root, page);
    const broken = [...proseOf(file).matchAll(/\]\((?!https?:)([^)#]*)(?:#([^)]*))?\)/g)].filter(
      ([, name, anchor]) => {
        const target = name ? path.resolve(path.dirname(file), name) : file;
        return !fs.existsSync(target) || (anchor !== undefined && !anchorsOf(target).includes(anchor));
      },
    );
    expect(broken.map(([link]) => link)).toEqual([]);
  },
);

test('the README lists every page', () => {
  const readme = proseOf(`${root}/README.md`);
  expect(manual.filter((page) => !readme.includes(`](${page})`))).toEqual([]);
});
