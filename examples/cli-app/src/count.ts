import fs from 'node:fs';
import path from 'node:path';
import { plugins } from './plugins';
import { manager, type CountSettings } from './settings';

function filesIn(place: string, extensions: string[]): string[] {
  if (!fs.statSync(place).isDirectory()) return [place];
  const isWanted = (name: string) => extensions.length === 0 || extensions.some((end) => name.endsWith(end));
  return fs.readdirSync(place, { withFileTypes: true }).flatMap((entry) => {
    if (entry.name.startsWith('.') || entry.name === 'node_modules') return [];
    const inside = path.join(place, entry.name);
    if (entry.isDirectory()) return filesIn(inside, extensions);
    return entry.isFile() && isWanted(entry.name) ? [inside] : [];
  });
}

/** Each file's number of lines, and what the plugins say about it. */
export function count({ paths, extensions, blank }: CountSettings, maxSize: number) {
  return paths
    .flatMap((place) => filesIn(place, extensions).sort())
    .filter((file) => fs.statSync(file).size <= maxSize)
    .map((file) => {
      const lines = fs.readFileSync(file, 'utf8').split(/\r?\n/);
      if (lines.at(-1) === '') lines.pop();
      return {
        file: path.relative('.', file),
        lines: lines.filter((line) => blank || line.trim() !== '').length,
        remarks: plugins.flatMap((plugin) => plugin.inspect(lines, manager.get(plugin.settings))),
      };
    });
}
