import { ConfigManager } from 'classconf';
import { assertConfigIssue, sandbox, testSettings, withOverrides } from 'classconf/testing';
import { AppSettings, exactly } from './settings';

const manager = new ConfigManager(AppSettings);
abstract class Library {
  region = 'eu';
}

exactly<AppSettings>()(testSettings(AppSettings, { database: { url: 'postgres://a' } }));
exactly<number>()(withOverrides(manager, { port: 1 }, () => 1));
exactly<Promise<string>>()(withOverrides(AppSettings, { port: 1 }, async () => String(1)));
exactly<(row: number) => void>()(withOverrides.test(manager, {}, (_row: number): void => undefined));
exactly<string>()(sandbox({}, ({ dir }) => dir));
withOverrides.suite(Library, { region: 'us' });

// @ts-expect-error no such setting
testSettings(AppSettings, { prot: 1 });
// @ts-expect-error a string for a number
testSettings(AppSettings, { database: { poolSize: 'ten' } });
// @ts-expect-error no such setting
withOverrides(manager, { prot: 1 }, () => 1);
// @ts-expect-error a string for a number
withOverrides(AppSettings, { port: 'eighty' }, () => 1);
// @ts-expect-error no such setting
withOverrides.test(manager, { prot: 1 }, () => 1);
// @ts-expect-error a number for a string
withOverrides.suite(Library, { region: 1 });
// @ts-expect-error no such code
assertConfigIssue([], { code: 'required' });

declare const matchers: jest.Matchers<void>;
matchers.toHaveConfigIssue({ code: 'missing', path: 'database.url' });
// @ts-expect-error no such field
matchers.toHaveConfigIssue({ key: 'port' });
