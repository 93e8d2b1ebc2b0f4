import { discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';

export class Database {
  @Setting({ type: 'url' }) url!: string;
  @Setting() poolSize = 10;
}
export class S3 {
  @Setting() bucket!: string;
}
export class Disk {
  @Setting() folder = '/srv';
}

export class AppSettings {
  @Setting({ type: 'port' }) port = 8080;
  @Setting({ type: oneOf(['debug', 'info']) }) level: 'debug' | 'info' = 'info';
  @Setting({ type: 'string', optional: true }) proxy?: string;
  @Setting({ type: 'date' }) since!: Date;
  @Setting({ type: listOf('string') }) origins: string[] = [];
  @Setting({ type: mapOf('integer') }) limits: Record<string, number> = {};
  @Setting({ type: 'json' }) extra: unknown = {};
  @Nested(() => Database) database!: Database;
  @Nested(() => Database, { optional: true }) replica?: Database;
  @Nested(listOf(Database)) shards: Database[] = [];
  @Nested(discriminated('kind', { s3: S3, disk: Disk })) storage!: S3 | Disk;
  @Nested(() => AppSettings, { optional: true }) next?: AppSettings;

  address() {
    return `:${this.port}`;
  }
}

/** Compiles only where the argument's type is exactly `Expected`. */
export declare function exactly<Expected>(): <Actual>(
  value: Actual,
  ...differs: (<G>() => G extends Actual ? 1 : 2) extends <G>() => G extends Expected ? 1 : 2 ? [] : [never]
) => void;
