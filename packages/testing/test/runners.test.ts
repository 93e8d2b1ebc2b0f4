import path from 'node:path';
import { userProject } from '../../../test/user-project';

const project = userProject(path.join(__dirname, 'runners'), { vitest: 'test' });

test('the helpers work under node:test', () => {
  const { status, output } = project.node(['--test-reporter=tap', 'under-node.mjs']);
  expect(output).toContain('# pass 6\n# fail 0');
  expect(status).toBe(0);
});

test('the helpers work under vitest', () => {
  const { status, output } = project.node(['node_modules/vitest/vitest.mjs', 'run', '--no-cache']);
  expect(output).toMatch(/Tests +6 passed \(6\)/);
  expect(status).toBe(0);
});
