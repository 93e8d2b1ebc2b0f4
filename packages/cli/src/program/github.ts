import path from 'node:path';
import type { Issue } from 'classconf/core';
import { originText } from './views';

/** A workflow command of GitHub Actions. Its file is named from the repository's root, wherever the step runs. */
export function annotation(level: 'error' | 'warning', issue: Issue, root: string): string {
  const { path: setting, message, origin } = issue;
  const relative = origin?.file && path.relative(root, origin.file).replaceAll(path.sep, '/');
  const file = relative && !relative.startsWith('../') && !path.isAbsolute(relative) ? relative : undefined;
  const place = file ? { file, line: origin!.line, col: origin!.column } : {};
  const properties = Object.entries({ ...place, title: setting || 'classconf' })
    .filter(([, value]) => value !== undefined)
    .map(([name, value]) => `${name}=${String(value).replace(/[%\r\n:,]/g, encodeURIComponent)}`);
  const text = `${setting && `${setting} `}${message}${origin && !file ? ` (${originText(origin)})` : ''}`;
  return `::${level} ${properties.join(',')}::${text.replace(/[%\r\n]/g, encodeURIComponent)}`;
}
