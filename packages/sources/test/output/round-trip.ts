import { anyOf, ConfigManager, discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import fc from 'fast-check';
import { awkwardText, data } from '../formats/arbitraries';

class Server {
  @Setting() host: string = 'localhost';
  @Setting({ type: 'port', nullable: true }) port!: number | null;
}
class S3 {
  @Setting() bucket: string = 'files';
}
class Disk {
  @Setting({ type: 'size' }) quota = 0;
}
class Database {
  @Setting() name: string = 'app';
  @Setting() password: string = '';
  @Setting({ type: 'integer', key: 'max_connections' }) poolSize = 10;
  @Setting({ type: 'string', nullable: true }) schema!: string | null;
  @Setting({ type: 'json', optional: true }) extra?: unknown;
  @Setting({ type: anyOf('string', listOf('string')) }) hosts: string | string[] = 'a';
}

/** A setting of every type. */
export class Everything {
  @Setting({ allowEmpty: true }) title: string = 'untitled';
  @Setting() ratio: number = 1;
  @Setting() debug: boolean = true;
  @Setting({ type: 'bigint' }) id = 0n;
  @Setting({ type: 'duration', unit: 's' }) timeout = 30;
  @Setting({ type: 'date', optional: true }) since?: Date;
  @Setting({ type: oneOf(['info', 'no', '1.10']) }) level = 'info';
  @Setting({ type: listOf('string') }) tags = ['a', 'b'];
  @Setting({ type: mapOf('string') }) labels: Record<string, string> = { team: 'core' };
  @Setting({ type: 'json', optional: true }) extra?: unknown;
  @Nested(() => Database) db!: Database;
  @Nested(() => Server, { optional: true }) proxy?: Server;
  @Nested(() => listOf(Server)) servers!: Server[];
  @Nested(() => mapOf(Server)) pools!: Record<string, Server>;
  @Nested(() => discriminated('kind', { s3: S3, disk: Disk }), { optional: true }) storage?: S3 | Disk;
}

const some = (model: Record<string, fc.Arbitrary<unknown>>) => fc.record(model, { requiredKeys: [] });
const mapping = (values: fc.Arbitrary<unknown>) =>
  fc.array(fc.tuple(awkwardText(2), values), { maxLength: 3 }).map((pairs) => Object.fromEntries(pairs));
const server = some({ host: awkwardText(), port: fc.nat(65535) });
const texts = fc.array(awkwardText(), { maxLength: 3 });

/** Values for `Everything`. */
export const anyValues = some({
  title: awkwardText().filter((text) => !text.includes('\0')),
  ratio: fc.double({ noNaN: true, min: -1e15, max: 1e15 }),
  debug: fc.boolean(),
  id: fc.bigInt({ min: -(2n ** 62n), max: 2n ** 62n }),
  timeout: fc.nat().map((ms) => ms / 1000),
  since: fc.date({ min: new Date(0), max: new Date('2999-01-01'), noInvalidDate: true }),
  level: fc.constantFrom('info', 'no', '1.10'),
  tags: texts,
  labels: mapping(awkwardText()),
  extra: data,
  db: some({
    name: awkwardText(),
    password: awkwardText(),
    poolSize: fc.integer(),
    schema: fc.option(awkwardText(2)),
    extra: data,
    hosts: fc.oneof(awkwardText(), texts),
  }),
  proxy: server,
  servers: fc.array(server, { maxLength: 2 }),
  pools: mapping(server),
  storage: fc.oneof(
    fc.record({ kind: fc.constant('s3'), bucket: awkwardText() }),
    fc.record({ kind: fc.constant('disk'), quota: fc.nat() }),
  ),
});

export function loadValues<T extends object>(type: new () => T, overrides: any, options = {}): T {
  return new ConfigManager(type, { sources: [], ...options }).load({ overrides, environ: {} });
}
