import { IsEmail, Min } from 'class-validator';
import { ConfigManager, listOf, Nested, oneOf, Setting } from 'classconf';
import { describeWithOutsideData, outsideData } from '../outside-data';
import { withMistakes } from './mistakes';

class App {
  @Setting({ env: 'NODE_ENV', type: oneOf(['development', 'production', 'test']) }) nodeEnv!: string;
  @Setting({ env: ['APP_PORT', 'PORT'], type: 'port' }) port = 3000;
  @Setting({ env: 'APP_NAME' }) name!: string;
  @Setting({ env: 'API_PREFIX' }) apiPrefix!: string;
  @Setting({ env: 'APP_FALLBACK_LANGUAGE' }) fallbackLanguage!: string;
  @Setting({ env: 'APP_HEADER_LANGUAGE' }) headerLanguage!: string;
  @Setting({ env: 'FRONTEND_DOMAIN', type: 'url' }) frontendDomain!: string;
  @Setting({ env: 'BACKEND_DOMAIN', type: 'url' }) backendDomain!: string;
  @Setting({ env: 'APP_CORS_ORIGINS', type: listOf('url') }) corsOrigins!: string[];
  @Setting({ env: 'WORKER_HOST', type: 'url' }) workerHost!: string;
}

class Database {
  @Setting({ env: 'DATABASE_TYPE' }) type!: string;
  @Setting({ env: 'DATABASE_HOST' }) host!: string;
  @Setting({ env: 'DATABASE_PORT', type: 'port' }) port!: number;
  @Setting({ env: 'DATABASE_USERNAME' }) username!: string;
  @Setting({ env: 'DATABASE_PASSWORD' }) password!: string;
  @Setting({ env: 'DATABASE_NAME' }) name!: string;
  @Setting({ env: 'DATABASE_SYNCHRONIZE' }) synchronize: boolean = true;
  @Setting({ env: 'DATABASE_MAX_CONNECTIONS', type: 'integer' }) @Min(1) maxConnections = 10;
  @Setting({ env: 'DATABASE_SSL_ENABLED' }) sslEnabled!: boolean;
  @Setting({ env: 'DATABASE_REJECT_UNAUTHORIZED' }) rejectUnauthorized!: boolean;
  @Setting({ env: 'DATABASE_CA', optional: true }) ca?: string;
  @Setting({ env: 'DATABASE_KEY', optional: true, secret: true }) key?: string;
  @Setting({ env: 'DATABASE_CERT', optional: true }) cert?: string;
  @Setting({ env: 'DATABASE_URL', type: 'url', optional: true }) url?: string;
}

class S3 {
  @Setting({ env: 'ACCESS_KEY_ID' }) accessKeyId!: string;
  @Setting({ env: 'SECRET_ACCESS_KEY' }) secretAccessKey!: string;
  @Setting({ env: 'AWS_S3_REGION' }) region!: string;
  @Setting({ env: 'AWS_DEFAULT_S3_BUCKET' }) bucket!: string;
}

class Files {
  @Setting({ env: 'FILE_DRIVER', type: oneOf(['local', 's3', 's3-presigned']) }) driver!: string;
  @Nested(S3, { optional: true }) s3?: S3;
}

class Mail {
  @Setting({ env: 'MAIL_HOST' }) host!: string;
  @Setting({ env: 'MAIL_PORT', type: 'port' }) port!: number;
  @Setting({ env: 'MAIL_USER', optional: true }) user?: string;
  @Setting({ env: 'MAIL_PASSWORD', optional: true }) password?: string;
  @Setting({ env: 'MAIL_IGNORE_TLS' }) ignoreTls!: boolean;
  @Setting({ env: 'MAIL_SECURE' }) secure!: boolean;
  @Setting({ env: 'MAIL_REQUIRE_TLS' }) requireTls!: boolean;
  @Setting({ env: 'MAIL_DEFAULT_EMAIL' }) @IsEmail() defaultEmail!: string;
  @Setting({ env: 'MAIL_DEFAULT_NAME' }) defaultName!: string;
  @Setting({ env: 'MAIL_CLIENT_PORT', type: 'port' }) clientPort!: number;
}

class Auth {
  @Setting({ env: 'AUTH_JWT_SECRET' }) secret!: string;
  @Setting({ env: 'AUTH_JWT_TOKEN_EXPIRES_IN', type: 'duration' }) expires!: number;
  @Setting({ env: 'AUTH_REFRESH_SECRET' }) refreshSecret!: string;
  @Setting({ env: 'AUTH_REFRESH_TOKEN_EXPIRES_IN', type: 'duration' }) refreshExpires!: number;
  @Setting({ env: 'AUTH_FORGOT_SECRET' }) forgotSecret!: string;
  @Setting({ env: 'AUTH_FORGOT_TOKEN_EXPIRES_IN', type: 'duration' }) forgotExpires!: number;
  @Setting({ env: 'AUTH_CONFIRM_EMAIL_SECRET' }) confirmEmailSecret!: string;
  @Setting({ env: 'AUTH_CONFIRM_EMAIL_TOKEN_EXPIRES_IN', type: 'duration' }) confirmEmailExpires!: number;
  @Setting({ env: 'AUTH_UNIFORM_ERRORS' }) uniformErrors!: boolean;
}

class Social {
  @Setting({ env: 'FACEBOOK_APP_ID', optional: true }) facebookId?: string;
  @Setting({ env: 'FACEBOOK_APP_SECRET', optional: true }) facebookSecret?: string;
  @Setting({ env: 'GOOGLE_CLIENT_ID', optional: true }) googleId?: string;
  @Setting({ env: 'GOOGLE_CLIENT_SECRET', optional: true }) googleSecret?: string;
  @Setting({ env: 'APPLE_APP_AUDIENCE', type: listOf('string') }) appleAudience!: string[];
}

class Boilerplate {
  @Nested(App) app!: App;
  @Nested(Database) database!: Database;
  @Nested(Files) files!: Files;
  @Nested(Mail) mail!: Mail;
  @Nested(Auth) auth!: Auth;
  @Nested(Social) social!: Social;
}

describeWithOutsideData("nestjs-boilerplate's .env", () => {
  const file = outsideData('real', 'nestjs-boilerplate.env');
  const manager = new ConfigManager(Boilerplate);

  test('loads by fixed names, where an empty value is unset', () => {
    const settings = manager.load({ configPath: file, environ: { DATABASE_HOST: 'db' } });
    expect(settings.app).toMatchObject({
      port: 3001,
      name: 'NestJS API',
      corsOrigins: ['http://localhost:3000'],
    });
    expect(manager.toDict().database).toStrictEqual({
      ...{ type: 'postgres', host: 'db', port: 5432, username: 'root', password: 'secret', name: 'api' },
      ...{ synchronize: false, maxConnections: 100, sslEnabled: false, rejectUnauthorized: false },
    });
    expect(settings.auth).toMatchObject({
      expires: 900_000,
      refreshExpires: 2_592_000_000,
      confirmEmailExpires: 86_400_000,
    });
    expect(settings.files.s3).toBeUndefined();
    expect(manager.toDict().social).toStrictEqual({ appleAudience: [] });
    expect(JSON.stringify(settings)).not.toContain('secret_for');
  });

  test('a mistyped key and a bad value give one error that names both, with their lines', () => {
    const mistakes = {
      'AUTH_REFRESH_TOKEN_EXPIRES_IN=30d': 'AUTH_REFRESH_TOKEN_EXPIRES_IN=1 month',
      'DATABASE_SYNCHRONIZE=false': 'DATABASE_SYNCRONIZE=false',
    };
    const { error, lines } = withMistakes(file, mistakes, (configPath) =>
      manager.load({ configPath, environ: {} }),
    );
    expect(error.issues).toMatchObject([
      { code: 'type', path: 'auth.refreshExpires', origin: { line: lines[0] } },
      {
        code: 'unknown',
        message: expect.stringMatching(/DATABASE_SYNCHRONIZE\?$/),
        origin: { key: 'DATABASE_SYNCRONIZE', line: lines[1] },
      },
    ]);
    for (const line of lines) expect(error.message).toContain(`nestjs-boilerplate.env:${line}:`);
  });
});
