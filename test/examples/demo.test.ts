import { execFileSync } from 'node:child_process';
import fs from 'node:fs';
import path from 'node:path';
import { sandbox } from 'classconf/testing';

const root = path.resolve(__dirname, '../..');

test('the demo prints each origin, then the error of a broken file, and leaves the home folder alone', () => {
  execFileSync(process.execPath, [require.resolve('typescript/bin/tsc'), '-p', 'examples/demo'], {
    cwd: root,
  });
  sandbox({}, ({ dir }) => {
    const options = { cwd: root, env: { HOME: dir }, encoding: 'utf8' } as const;
    const output = execFileSync(process.execPath, ['examples/demo/dist/main.js'], options);
    expect(output).toMatch(/port +9000 +SHOP__PORT \(beats config.yaml:1\)/);
    expect(output).toMatch(/database.url +"postgres:\/\/shop:\*\*\*@db\/shop" +DATABASE_URL/);
    expect(output).toMatch(/has 5 problems[^]*broken.yaml:4:14[^]*did you mean SHOP__PORT/);
    expect(fs.readdirSync(dir)).toEqual([]);
  });
}, 120_000);
