import { pathToFileURL } from 'node:url';
import { createProject, root } from './project';

test('the last commit installs from a git URL, and builds itself', () => {
  const project = createProject();
  try {
    project.run(
      'npm',
      'install',
      `git+${pathToFileURL(root)}`,
      '--no-audit',
      '--no-fund',
      '--prefer-offline',
    );
    for (const script of ['required.cjs', 'imported.mjs'])
      expect(project.run(process.execPath, script)).toBe('8080\n');
  } finally {
    project.remove();
  }
}, 900_000);
