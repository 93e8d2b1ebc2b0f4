import { Min } from 'class-validator';
import { Check, discriminated, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';

enum Level {
  Debug = 'debug',
  Info = 'info',
}

export class Database {
  @Setting({ type: 'url' }) url!: string;
  @Setting({ validate: [Min(1)] }) poolSize = 10;
}

class Server {
  @Setting({ type: 'string' }) host!: string;
  @Setting() weight = 1;
}

class Disk {
  @Setting({ type: 'size' }) quota = 0;
}

class LibrarySettings {
  @Setting() region = 'us';
  @Setting({ type: 'duration' }) timeout = 1000;
  @Nested(() => Database) database!: Database;
}

function withLogging<Base extends new (...args: any[]) => object>(base: Base) {
  class Logging extends base {
    @Setting({ type: oneOf(Level) }) level = Level.Info;
  }
  return Logging;
}

export class AppSettings extends withLogging(LibrarySettings) {
  @Setting() debug = true;
  @Setting({ type: 'duration', doc: 'Redeclared.' }) override timeout = 2000;
  @Setting({ type: listOf('string') }) origins: string[] = [];
  @Setting({ type: mapOf('integer') }) limits: Record<string, number> = {};
  @Setting({ type: 'string', optional: true }) proxy?: string;
  @Nested(listOf(Server)) servers: Server[] = [];
  @Nested(discriminated('kind', { disk: Disk })) storage!: Disk;

  get summary() {
    return `${this.region}/${this.level}`;
  }

  @Check() hasTime() {
    return this.timeout > 0 ? undefined : 'timeout must be positive';
  }
}

/** Declared last, to show that a subclass's settings don't reach its base. */
export class Defaults extends Database {
  @Setting({ type: 'url' }) override url = 'postgres://localhost/shop';
  @Setting() schema = 'public';
}
