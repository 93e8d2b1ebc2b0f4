import fs from 'node:fs';
import { ConfigManager, listOf, Nested, oneOf, Setting } from 'classconf';
import { envSource, fileSource } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { describeWithOutsideData, outsideData } from '../outside-data';

class Server {
  @Setting() externalUrl!: string;
  @Setting() domain!: string;
  @Setting({ type: oneOf(['http', 'https', 'fcgi', 'unix']) }) protocol!: string;
  @Setting() httpAddr!: string;
  @Setting({ type: 'port' }) httpPort!: number;
  @Setting({ type: 'path' }) certFile!: string;
  @Setting({ type: 'path' }) keyFile!: string;
  @Setting({ type: oneOf(['TLS10', 'TLS11', 'TLS12', 'TLS13']) }) tlsMinVersion!: string;
  @Setting() unixSocketPermission!: string;
  @Setting() localRootUrl!: string;
  @Setting() offlineMode!: boolean;
  @Setting() disableRouterLog!: boolean;
  @Setting() enableGzip!: boolean;
  @Setting({ type: 'path' }) appDataPath!: string;
  @Setting() loadAssetsFromDisk!: boolean;
  @Setting() landingUrl!: string;
  @Setting() disableSsh!: boolean;
  @Setting() sshDomain!: string;
  @Setting({ type: 'port' }) sshPort!: number;
  @Setting({ type: 'path', optional: true }) sshRootPath?: string;
  @Setting() sshKeygenPath!: string;
  @Setting({ type: 'path', optional: true }) sshKeyTestPath?: string;
  @Setting() minimumKeySizeCheck!: boolean;
  @Setting() rewriteAuthorizedKeysAtStart!: boolean;
  @Setting() startSshServer!: boolean;
  @Setting() sshListenHost!: string;
  @Setting() sshListenPort!: string;
  @Setting({ type: listOf('string') }) sshServerCiphers!: string[];
  @Setting({ type: listOf('string') }) sshServerMacs!: string[];
  @Setting({ type: listOf('string') }) sshServerAlgorithms!: string[];
}

class Database {
  @Setting({ type: oneOf(['postgres', 'mysql', 'sqlite3', 'mssql']) }) type!: string;
  @Setting() host!: string;
  @Setting() name!: string;
  @Setting() user!: string;
  @Setting({ optional: true }) password?: string;
  @Setting() schema!: string;
  @Setting({ type: oneOf(['disable', 'require', 'verify-full']) }) sslMode!: string;
  @Setting({ type: 'path' }) path!: string;
  @Setting({ type: 'integer' }) maxOpenConns!: number;
  @Setting({ type: 'integer' }) maxIdleConns!: number;
}

const level = oneOf(['Trace', 'Info', 'Warn', 'Error', 'Fatal']);

class Logger {
  @Setting({ type: level, fallback: ['log.level'] }) level!: string;
}

class FileLogger extends Logger {
  @Setting() logRotate!: boolean;
  @Setting() dailyRotate!: boolean;
  @Setting({ type: 'integer' }) maxSizeShift!: number;
  @Setting({ type: 'integer' }) maxLines!: number;
  @Setting({ type: 'integer' }) maxDays!: number;
}

class SlackLogger extends Logger {
  @Setting({ type: 'url', optional: true, secret: true }) url?: string;
}

class DiscordLogger extends SlackLogger {
  @Setting() username!: string;
}

class OrmLogger {
  @Setting() rotate!: boolean;
  @Setting() rotateDaily!: boolean;
  @Setting({ type: 'integer' }) maxSize!: number;
  @Setting({ type: 'integer' }) maxDays!: number;
}

class Log {
  @Setting({ type: 'path', optional: true }) rootPath?: string;
  @Setting({ type: listOf(oneOf(['console', 'file', 'slack', 'discord'])) }) mode!: string[];
  @Setting({ type: 'integer' }) bufferLen!: number;
  @Setting({ type: level }) level!: string;
  @Nested(() => Logger) console!: Logger;
  @Nested(() => FileLogger) file!: FileLogger;
  @Nested(() => SlackLogger) slack!: SlackLogger;
  @Nested(() => DiscordLogger) discord!: DiscordLogger;
  @Nested(() => OrmLogger) xorm!: OrmLogger;
  @Nested(() => OrmLogger) gorm!: OrmLogger;
}

/** The file's other sections are ignored; inside these three, every key must be declared. */
class Gogs {
  @Setting() brandName!: string;
  @Nested(() => Server, { unknownKeys: 'error' }) server!: Server;
  @Nested(() => Database, { unknownKeys: 'error' }) database!: Database;
  @Nested(() => Log, { unknownKeys: 'error' }) log!: Log;
}

function load(file: string, environ = {}) {
  const sources = [fileSource(file, { unknownKeys: 'ignore' }), envSource()];
  return new ConfigManager(Gogs, { identifier: 'GOGS', sources }).load({ environ });
}

describeWithOutsideData('gogs.ini', () => {
  test('[server], [database] and [log.*] load whole, as typed values', () => {
    const { brandName, server, database, log } = load(outsideData('real/gogs.ini'));
    expect(brandName).toBe('Gogs');
    expect(server).toMatchObject({
      externalUrl: '%(PROTOCOL)s://%(DOMAIN)s:%(HTTP_PORT)s/',
      httpPort: 3000,
      certFile: outsideData('real/custom/https/cert.pem'),
      disableRouterLog: true,
      offlineMode: false,
      sshServerAlgorithms: ['rsa', 'ecdsa', 'ed25519'],
    });
    expect(database).toMatchObject({ type: 'postgres', host: '127.0.0.1:5432', maxOpenConns: 30 });
    expect([server.sshRootPath, database.password, log.slack.url]).toEqual([undefined, undefined, undefined]);
    expect(log).toMatchObject({
      mode: ['console'],
      console: { level: 'Trace' },
      file: { maxLines: 1_000_000, dailyRotate: true },
      discord: { username: '%(BRAND_NAME)s' },
    });
  });

  test('a class that is mounted twice has its own variables in each place', () => {
    const { log } = load(outsideData('real/gogs.ini'), {
      GOGS__LOG__GORM__MAX_DAYS: '9',
      GOGS__LOG__LEVEL: 'warn',
    });
    expect([log.xorm.maxDays, log.gorm.maxDays, log.file.level]).toEqual([3, 9, 'Warn']);
  });

  test('a mistyped key and a bad value are one error, with their lines', () => {
    const text = fs
      .readFileSync(outsideData('real/gogs.ini'), 'utf8')
      .replace('HTTP_PORT = 3000', 'HTTP_PORT = 300000')
      .replace('[log.console]', '[log.console]\nLEVLE = Info');
    const line = (part: string) => text.split('\n').findIndex((each) => each.includes(part)) + 1;
    const issues = [
      { code: 'type', path: 'server.httpPort', origin: expect.objectContaining({ line: line('300000') }) },
      {
        code: 'unknown',
        path: 'log.console.LEVLE',
        origin: expect.objectContaining({ line: line('LEVLE') }),
      },
    ].map((issue) => expect.objectContaining(issue));
    sandbox({ files: { 'app.ini': text } }, ({ dir }) => {
      expect(() => load(`${dir}/app.ini`)).toThrow(
        expect.objectContaining({ issues: expect.arrayContaining(issues) }),
      );
    });
  });
});
