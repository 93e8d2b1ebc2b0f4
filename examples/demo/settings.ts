import { Min } from 'class-validator';
import { listOf, Nested, Setting } from 'classconf';

class Database {
  @Setting({ type: 'url', env: 'DATABASE_URL' }) url!: string;
  @Setting({ type: 'integer', doc: 'Connections kept open.' }) @Min(1) poolSize = 10;
}

export class ShopSettings {
  @Setting({ type: 'port' }) port = 8080;
  @Setting({ type: 'duration' }) timeout = 30_000;
  @Setting({ type: 'size' }) uploadLimit = 1_000_000;
  @Setting() debug: boolean = false;
  @Setting({ type: listOf('url') }) origins: string[] = [];
  @Nested(() => Database) database!: Database;
}
