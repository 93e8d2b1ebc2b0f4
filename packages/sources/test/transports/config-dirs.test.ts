import { configDirs } from 'classconf/sources';

const dirs = (platform: string, environ: Record<string, string>) => {
  const [working, ...others] = configDirs('app', 'Acme', { platform, environ });
  expect(working).toBe(process.cwd());
  return others;
};

test('Linux follows XDG, and ignores its relative paths', () => {
  expect(dirs('linux', { HOME: '/h', XDG_CONFIG_HOME: 'rel' })).toEqual([
    '/h/.config/app',
    '/etc/xdg/app',
    '/etc/app',
  ]);
  const environ = { HOME: '/h', XDG_CONFIG_HOME: '/x', XDG_CONFIG_DIRS: '/a:rel::/etc' };
  expect(dirs('linux', environ)).toEqual(['/x/app', '/a/app', '/etc/app']);
});

test('macOS adds Application Support', () => {
  expect(dirs('darwin', { HOME: '/h' })).toEqual([
    '/h/.config/app',
    '/h/Library/Application Support/app',
    '/Library/Application Support/app',
    '/etc/app',
  ]);
});

test('Windows puts the author before the application', () => {
  expect(dirs('win32', { USERPROFILE: 'C:\\u', APPDATA: 'D:\\r' })).toEqual([
    'D:\\r\\Acme\\app',
    'C:\\u\\AppData\\Local\\Acme\\app',
    'C:\\ProgramData\\Acme\\app',
  ]);
});
