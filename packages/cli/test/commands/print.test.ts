import fs from 'node:fs';
import { print } from 'classconf/cli';
import { withApp } from '../app';

const environ = {
  APP__NAME: `it's "$HOME"\n# \${x}`,
  APP__DATABASE__PASSWORD: 's3cret',
  APP__SERVERS__0__HOST: 'a',
};

test.each(['yaml', 'toml', 'json', 'ini', 'env'])(
  '%s masks secrets, and revealed it loads back the same',
  (format) =>
    withApp({ 'config.yaml': '' }, async ({ manager, at }) => {
      expect(await print(manager, { environ, format })).not.toContain('s3cret');
      fs.writeFileSync(at(`out.${format}`), await print(manager, { environ, format, reveal: true }));
      manager.load({ environ });
      const expected = manager.toDict();
      manager.load({ environ: {}, configPath: at(`out.${format}`) });
      expect(manager.toDict()).toEqual(expected);
    }),
);

test("the format is that of the manager's file, and an unknown one lists the others", () =>
  withApp({ 'config.toml': '' }, async ({ manager }) => {
    expect(await print(manager, { environ })).toMatch(/^port = 8080\n/);
    await expect(print(manager, { format: 'xml' })).rejects.toThrow(
      /^There is no format named "xml"; use yaml/,
    );
  }));
