import { Min } from 'class-validator';
import { ConfigManager, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import { describeWithOutsideData, outsideData } from '../outside-data';
import { withMistakes } from './mistakes';

class Web {
  @Setting() enabled: boolean = true;
  @Setting() title!: string;
}

class Htpasswd {
  @Setting({ type: 'path' }) file!: string;
  @Setting({ type: 'integer', optional: true }) maxUsers?: number;
}

class Auth {
  @Nested(Htpasswd) htpasswd!: Htpasswd;
}

class Uplink {
  @Setting({ type: 'url' }) url!: string;
  @Setting({ type: 'duration' }) timeout = 30_000;
}

class Access {
  @Setting({ type: listOf('string'), separator: ' ' }) access!: string[];
  @Setting({ type: listOf('string'), separator: ' ' }) publish!: string[];
  @Setting({ type: listOf('string'), separator: ' ' }) unpublish!: string[];
  @Setting({ optional: true }) proxy?: string;
}

class Server {
  @Setting({ type: 'duration', unit: 's' }) @Min(0) keepAliveTimeout!: number;
}

class Middleware {
  @Setting() enabled!: boolean;
}

class Log {
  @Setting({ type: oneOf(['stdout', 'file']) }) type!: string;
  @Setting({ type: oneOf(['pretty', 'pretty-timestamped', 'json']) }) format!: string;
  @Setting({ type: oneOf(['fatal', 'error', 'warn', 'http', 'info', 'debug', 'trace']) }) level!: string;
}

class Verdaccio {
  @Setting({ type: 'path' }) storage!: string;
  @Setting({ type: 'size', default: '10mb' }) maxBodySize!: number;
  @Nested(Web) web!: Web;
  @Nested(Auth) auth!: Auth;
  @Nested(mapOf(Uplink)) uplinks!: Record<string, Uplink>;
  @Nested(mapOf(Access)) packages!: Record<string, Access>;
  @Nested(Server) server!: Server;
  @Nested(mapOf(Middleware)) middlewares!: Record<string, Middleware>;
  @Nested(Log) log!: Log;
  @Setting({ type: mapOf('string') }) i18n!: Record<string, string>;
}

describeWithOutsideData("Verdaccio's default configuration", () => {
  const file = outsideData('real', 'verdaccio.yaml');
  const manager = new ConfigManager(Verdaccio, { identifier: 'VERDACCIO' });

  test("loads whole, with the user's keys in order and paths beside the file", () => {
    const settings = manager.load({ configPath: file, environ: {} });
    const access = {
      access: ['$all'],
      publish: ['$authenticated'],
      unpublish: ['$authenticated'],
      proxy: 'npmjs',
    };
    expect(manager.toDict()).toEqual({
      storage: outsideData('real', 'storage'),
      maxBodySize: 10_000_000,
      web: { enabled: true, title: 'Verdaccio' },
      auth: { htpasswd: { file: outsideData('real', 'htpasswd') } },
      uplinks: { npmjs: { url: 'https://registry.example.org/', timeout: 30_000 } },
      packages: { '@*/*': access, '**': access },
      server: { keepAliveTimeout: 60 },
      middlewares: { audit: { enabled: true } },
      log: { type: 'stdout', format: 'pretty', level: 'http' },
      i18n: { web: 'en-US' },
    });
    expect(Object.keys(settings.packages)).toEqual(['@*/*', '**']);
    expect(settings.packages['**']).toBeInstanceOf(Access);
  });

  test('a mistyped key and a bad value give one error that names both, with their lines', () => {
    const mistakes = { 'proxy: npmjs': 'proxi: npmjs', 'keepAliveTimeout: 60': 'keepAliveTimeout: long' };
    const { error, lines } = withMistakes(file, mistakes, (configPath) =>
      manager.load({ configPath, environ: {} }),
    );
    expect(error.issues).toMatchObject([
      {
        code: 'unknown',
        path: 'packages.@*/*.proxi',
        message: expect.stringMatching(/proxy\?$/),
        origin: { line: lines[0] },
      },
      { code: 'type', path: 'server.keepAliveTimeout', origin: { line: lines[1] } },
    ]);
    for (const line of lines) expect(error.message).toContain(`verdaccio.yaml:${line}:`);
  });
});
