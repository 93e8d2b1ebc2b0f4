// Compiled with legacy and with standard decorators. A line below `@ts-expect-error` must not compile.
import { anyOf, Check, discriminated, importOf, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import type { ScalarType, SettingOptions } from 'classconf';

enum Level {
  Debug = 'debug',
  Info = 'info',
}
enum Weight {
  Light,
  Heavy,
}
interface Limits {
  read: number;
  write?: number;
}
declare const colour: ScalarType<{ red: number }>;
declare const shared: SettingOptions;

class Server {
  @Setting() host = 'localhost';
}
class TlsServer extends Server {
  @Setting() certificate = '';
}
class Disk {
  @Setting() folder = '/srv';
}

export class Right {
  @Setting() inferred = 1;
  @Setting({ doc: 'No type.' }) documented!: Date;
  @Setting(shared) fromSharedOptions!: string;
  @Setting({ type: 'string' }) name!: string;
  @Setting({ type: 'string' }) narrower: 'a' | 'b' = 'a';
  @Setting({ type: 'string' }) branded!: string & { brand: 'id' };
  @Setting({ type: 'port' }) readonly literal = 8080;
  @Setting({ type: 'boolean' }) readonly flag = false;
  @Setting({ type: 'integer' }) wider!: number | string;
  @Setting({ type: 'integer', optional: true }) optional?: number;
  @Setting({ type: 'url', nullable: true }) nullable: string | null = null;
  @Setting({ type: 'bigint' }) big = 1n;
  @Setting({ type: 'date' }) date!: Date;
  @Setting({ type: 'json' }) json!: Limits[];
  @Setting({ type: 'size' }) unchecked!: unknown;
  @Setting({ type: oneOf(['a', 'b']) }) choice = 'a';
  @Setting({ type: oneOf(['a', 'b']) }) union: 'a' | 'b' = 'a';
  @Setting({ type: oneOf(Level) }) level = Level.Info;
  @Setting({ type: oneOf(Weight) }) weight = Weight.Light;
  @Setting({ type: anyOf('integer', oneOf(['auto'])) }) workers: number | 'auto' = 'auto';
  @Setting({ type: anyOf('boolean', listOf('string')) }) cors: boolean | string[] = false;
  @Setting({ type: listOf('string') }) list: readonly string[] = [];
  @Setting({ type: listOf('string') }) levels: Level[] = [];
  @Setting({ type: listOf('integer') }) range: [number, number] = [0, 1];
  @Setting({ type: listOf('json') }) rules: Limits[] = [];
  @Setting({ type: mapOf('integer') }) map: Readonly<Record<string, number>> = {};
  @Setting({ type: mapOf('integer') }) limits: Limits = { read: 1 };
  @Setting({ type: mapOf(listOf('string')) }) groups: Record<string, readonly string[]> = {};
  @Setting({ type: colour }) colour!: { red: number };
  @Setting({ type: importOf() }) plugin!: () => void;
  @Setting({ parse: (raw) => new RegExp(raw) }) pattern = /x/;
  @Setting({ parse: JSON.parse }) parsed!: Limits;
  @Setting({ parse: (raw): unknown => raw }) raw!: string;
  @Setting({ parse: (raw) => (raw ? Number(raw) : undefined) }) maybe?: number;
  @Setting({ type: 'duration', default: '30s' }) timeout!: number;
  @Setting({ type: 'duration', default: (self: Right) => self.timeout * 2 }) computed!: number;

  @Nested() guessed: Server = new Server();
  @Nested({ optional: true }) onlyOptions?: Server;
  @Nested(() => Server) server!: Readonly<Server>;
  @Nested(TlsServer) base!: Server;
  @Nested(() => Right, { optional: true }) itself?: Right;
  @Nested(listOf(Server)) servers: readonly Server[] = [];
  @Nested(() => mapOf(listOf(() => Server))) pools: Record<string, Server[]> = {};
  @Nested(discriminated('kind', { server: Server, disk: Disk })) store!: Server | Disk;
  @Nested(discriminated('kind', { server: Server, disk: Disk })) tagged!:
    (Server & { kind: 'server' }) | (Disk & { kind: 'disk' });
  @Nested(discriminated('class', importOf())) imported!: Server;

  @Check() rule() {
    return this.timeout > 0 ? undefined : 'timeout must be positive';
  }
}

export class Wrong {
  // @ts-expect-error an integer is no string
  @Setting({ type: 'integer' }) name!: string;
  // @ts-expect-error nor is it with an initializer
  @Setting({ type: 'duration' }) timeout = '30s';
  // @ts-expect-error nor where the property is optional
  @Setting({ type: 'string', optional: true }) count?: number;
  // @ts-expect-error a url is a string
  @Setting({ type: 'url' }) url!: URL;
  // @ts-expect-error a bigint is no number
  @Setting({ type: 'bigint' }) big = 1;
  // @ts-expect-error a list is not its item
  @Setting({ type: listOf('string') }) one!: string;
  // @ts-expect-error an item is not a list
  @Setting({ type: 'string' }) many: string[] = [];
  // @ts-expect-error the items differ
  @Setting({ type: listOf('port') }) ports: string[] = [];
  // @ts-expect-error the entries differ
  @Setting({ type: mapOf('boolean') }) limits: Record<string, number> = {};
  // @ts-expect-error a map is a plain object
  @Setting({ type: mapOf('string') }) map = new Map<string, string>();
  // @ts-expect-error the choices differ
  @Setting({ type: oneOf(['a', 'b']) }) choice: 'a' | 'c' = 'a';
  // @ts-expect-error it may be a boolean too
  @Setting({ type: anyOf('integer', 'boolean') }) either = 1;
  // @ts-expect-error parse gives a number
  @Setting({ parse: (raw) => Number(raw) }) parsed = '';
  // @ts-expect-error no such type
  @Setting({ type: 'int' }) typo = 1;
  // @ts-expect-error no such option
  @Setting({ secrte: true }) option = '';
  // @ts-expect-error another class
  @Nested(() => Disk) server!: Server;
  // @ts-expect-error a list of them
  @Nested(listOf(Server)) single!: Server;
  // @ts-expect-error one of them
  @Nested(() => Server) several: Server[] = [];
}

/** A decorator of one's own, and Nest's `applyDecorators`, take ours as a plain one. */
export const plain: PropertyDecorator[] = [Setting(), Setting({ type: 'port' }), Nested(() => Server)];
