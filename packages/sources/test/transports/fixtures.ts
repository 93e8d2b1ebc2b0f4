import fs from 'node:fs';
import path from 'node:path';
import { ConfigManager, mapOf, Nested, Setting, type Issue, type Source } from 'classconf';

export class Database {
  @Setting() host: string = 'localhost';
  @Setting() poolSize: number = 10;
  @Setting({ optional: true }) password?: string;
}

export class App {
  @Setting({ type: 'port' }) port = 8080;
  @Setting({ type: 'duration' }) timeout = 1000;
  @Setting({ type: 'path', optional: true }) data?: string;
  @Setting({ type: mapOf('string') }) labels: Record<string, string> = {};
  @Nested(() => Database) db!: Database;
}

/** A manager of `App`, and the warnings that it has given. */
export function managerOf(options: object) {
  const warnings: Issue[] = [];
  const manager = new ConfigManager(App, { identifier: 'APP', ...options });
  manager.registerCallback('warning', (issue) => warnings.push(issue));
  return { manager, warnings };
}

export function load(sources: Source | Source[], environ: Record<string, string | undefined> = {}) {
  return managerOf({ sources: [sources].flat() }).manager.load({ environ });
}

export function write(file: string, text: string) {
  fs.mkdirSync(path.dirname(file), { recursive: true });
  fs.writeFileSync(file, text);
}

/** Waits for a state, however long a busy machine takes to reach it. */
export async function until(condition: () => unknown) {
  for (const deadline = Date.now() + 45_000; !condition();) {
    if (Date.now() > deadline) throw new Error(`never became true: ${condition}`);
    await new Promise((resolve) => setTimeout(resolve, 10));
  }
}

export const posixTest = process.platform === 'win32' ? test.skip : test;
