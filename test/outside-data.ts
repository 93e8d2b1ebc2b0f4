import fs from 'node:fs';
import path from 'node:path';

/** Other projects' files and public test suites, which are kept outside this repository. */
const folder = process.env.CLASSCONF_TEST_DATA ?? path.resolve(__dirname, '../../shared/data');

export const hasOutsideData = fs.existsSync(folder);

export const outsideData = (...segments: string[]) => path.join(folder, ...segments);

/** `describe`, skipped where the data is absent. Read the files inside the tests, not while declaring them. */
export function describeWithOutsideData(name: string, tests: () => void) {
  if (hasOutsideData) return describe(name, tests);
  process.stderr.write(`Skipped, since the outside test data is absent (see CONTRIBUTING.md): ${name}\n`);
  describe.skip(name, tests);
}
