import fs from 'node:fs';
import path from 'node:path';
import { setImmediate as turn } from 'node:timers/promises';
import { sandbox } from 'classconf/testing';

test('it writes the files, gives only the variables asked for, and changes nothing else', () => {
  const cwd = process.cwd();
  const options = { files: { 'a/b.txt': 'text', 'c.bin': Uint8Array.of(255) }, env: { SANDBOXED: '1' } };
  const folder = sandbox(options, ({ dir, environ }) => {
    expect(fs.readFileSync(path.join(dir, 'a/b.txt'), 'utf8')).toBe('text');
    expect([...fs.readFileSync(path.join(dir, 'c.bin'))]).toEqual([255]);
    expect(environ).toEqual({ SANDBOXED: '1' });
    expect([process.cwd(), process.env.SANDBOXED]).toEqual([cwd, undefined]);
    return dir;
  });
  expect(fs.existsSync(folder)).toBe(false);
});

test('the folder lasts until a promise settles, and goes after an error too', async () => {
  const folders: string[] = [];
  const fail = ({ dir }: { dir: string }) => {
    folders.push(dir);
    throw new Error(`exists: ${fs.existsSync(dir)}`);
  };
  expect(() => sandbox({}, fail)).toThrow('exists: true');
  await expect(sandbox({}, (box) => turn().then(() => fail(box)))).rejects.toThrow('exists: true');
  expect(folders.map((dir) => fs.existsSync(dir))).toEqual([false, false]);
});

test('a file outside the folder is refused', () =>
  sandbox({}, ({ dir }) => {
    const outside = path.join(dir, 'outside.txt');
    expect(() => sandbox({ files: { [outside]: '' } }, () => undefined)).toThrow('outside the folder');
    expect(fs.existsSync(outside)).toBe(false);
  }));
