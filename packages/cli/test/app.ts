import fs from 'node:fs';
import path from 'node:path';
import { Max, Min } from 'class-validator';
import { Check, ConfigManager, discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import type { ManagerOptions } from 'classconf';
import { sandbox } from 'classconf/testing';

export class Database {
  @Setting({ type: 'url', env: 'DATABASE_URL' }) url = 'postgres://localhost/app';
  @Setting({ doc: 'Connections kept open.', deprecated: ['pool'] }) @Min(1) @Max(100) poolSize: number = 10;
  @Setting() idle: number = 0;
  @Setting({ optional: true }) password?: string;

  @Check() idleFits() {
    return this.idle > this.poolSize ? 'idle must not exceed poolSize' : undefined;
  }
}

export class Server {
  @Setting() host!: string;
  @Setting({ type: 'port' }) port = 80;
}

export class S3 {
  @Setting() bucket!: string;
}

export class Disk {
  @Setting({ type: 'size' }) quota = 1024;
}

export class App {
  @Setting({ type: 'port' }) port = 8080;
  @Setting({ type: 'duration' }) timeout = 30_000;
  @Setting() debug = false;
  @Setting() name = 'app';
  @Setting({ type: oneOf(['info', 'warn']) }) logLevel = 'info';
  @Setting({ type: 'bigint', nullable: true }) limit!: bigint | null;
  @Setting({ type: listOf('integer') }) retries = [1, 2];
  @Setting({ type: mapOf('string') }) labels: Record<string, string> = {};
  @Setting({ type: 'json', optional: true }) extra?: unknown;
  @Nested(() => Database) database!: Database;
  @Nested(listOf(Server)) servers: Server[] = [];
  @Nested(discriminated('kind', { s3: S3, disk: Disk })) storage: S3 | Disk = new Disk();
}

/** A manager of `App` whose default file is the first of `files`, or a missing config.yaml. */
export function withApp<R>(
  files: Record<string, string | Uint8Array>,
  fn: (project: {
    manager: ConfigManager<App>;
    dir: string;
    at(name: string): string;
    read(name?: string): string;
    environ: Record<string, string>;
  }) => R,
  options: (dir: string) => ManagerOptions<App> = () => ({}),
): R {
  return sandbox({ files }, ({ dir }) => {
    const [first = 'config.yaml'] = Object.keys(files);
    const at = (name: string) => path.join(dir, name);
    const manager = new ConfigManager(App, { identifier: 'APP', defaultFile: at(first), ...options(dir) });
    return fn({ manager, dir, at, environ: {}, read: (name = first) => fs.readFileSync(at(name), 'utf8') });
  });
}
