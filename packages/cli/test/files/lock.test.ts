import fs from 'node:fs';
import path from 'node:path';
import { sandbox } from 'classconf/testing';
import { withLock } from '../../src/files/lock';

test('a lock that nobody has touched for long is taken over, by one waiter at a time', () =>
  sandbox({ files: { '.a.lock': '1\nanother host\n' } }, async ({ dir }) => {
    fs.utimesSync(path.join(dir, '.a.lock'), 1, 1);
    let inside = 0;
    const work = async () => {
      const count = ++inside;
      await new Promise((resolve) => setTimeout(resolve, 60));
      inside--;
      return count;
    };
    expect(await Promise.all([1, 2, 3].map(() => withLock(path.join(dir, 'a'), work)))).toEqual([1, 1, 1]);
    expect(fs.readdirSync(dir)).toEqual([]);
  }));

test("a holder that has lost its lock knows, and leaves the next one's alone", () =>
  sandbox({}, async ({ dir }) => {
    const held = await withLock(path.join(dir, 'a'), async (isHeld) => {
      const before = isHeld();
      fs.writeFileSync(path.join(dir, '.a.lock'), 'another');
      return [before, isHeld()];
    });
    expect([held, fs.readdirSync(dir)]).toEqual([[true, false], ['.a.lock']]);
  }));
