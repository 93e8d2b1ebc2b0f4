import { inspect } from 'node:util';
import { ConfigManager, discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import { argvSource, type ArgvSourceOptions } from 'classconf/sources';

class Db {
  @Setting({ doc: 'Connections kept open.', deprecated: ['connections'] }) poolSize: number = 10;
  @Setting({ type: 'string', optional: true }) password?: string;
  @Setting({ type: 'url', env: 'DATABASE_URL' }) url = 'postgres://app:built-in@localhost/app';
}
class Server {
  @Setting({ type: 'string' }) host!: string;
}
class S3 {
  @Setting() bucket: string = 'files';
}
class Disk {
  @Setting() root: string = '/srv';
}
class Copy {
  @Setting({ type: 'string', flag: { position: 0 }, doc: 'Where to.' }) target!: string;
  @Setting({ type: listOf('string'), flag: { position: 1 } }) files: string[] = [];
  @Setting({ flag: { short: 'f' } }) force: boolean = false;
}
class Status {}
class Serve {
  @Setting({ type: 'port' }) port = 80;
  @Nested(() => Status, { command: true }) status?: Status;
}

export class Tool {
  @Setting({ type: 'port', flag: { short: 'p' }, doc: 'The port.' }) port = 8080;
  @Setting() debug: boolean = true;
  @Setting({ flag: { short: 'q' } }) quiet: boolean = false;
  @Setting() name: string = 'tool';
  @Setting() offset: number = 0;
  @Setting({ type: 'duration' }) timeout = 30_000;
  @Setting({ type: oneOf(['info', 'warn']), flag: { long: 'level' } }) logLevel = 'info';
  @Setting({ flag: false }) internal: string = 'x';
  @Setting({ type: 'integer', secret: true, flag: true }) pin = 4321;
  @Setting({ type: listOf('string') }) tags = ['default'];
  @Setting({ type: mapOf('string') }) labels = {};
  @Nested(() => Db) db!: Db;
  @Nested(() => listOf(Server)) servers!: Server[];
  @Nested(() => discriminated('kind', { s3: S3, disk: Disk }), { optional: true }) storage?: S3 | Disk;
  @Nested(() => Copy, { command: true, doc: 'Copy files.', aliases: ['cp'] }) copy?: Copy;
  @Nested(() => Serve, { command: true }) serve?: Serve;
}

export const words = (line: string | string[]) =>
  typeof line === 'string' ? line.split(' ').filter(Boolean) : line;

export function managerFor<T extends object = Tool>(
  line: string | string[],
  options: ArgvSourceOptions = {},
  type = Tool as unknown as new () => T,
) {
  const manager = new ConfigManager(type, { identifier: 'APP' });
  const source = argvSource({ argv: words(line), ...options });
  manager.sources.add(source);
  return { manager, source };
}

export const load = (line: string | string[], environ = {}, options: ArgvSourceOptions = {}) =>
  managerFor(line, options).manager.load({ environ });

/** All that printing or logging an error could show. */
export const everythingIn = (error: any) =>
  inspect(error, { showHidden: true, depth: 9 }).replace(/^\s+(at|') .*$/gm, '');
