import { ConfigManager } from 'classconf';
import { SettingsModule } from 'classconf/nest';
import { AppSettings, Database } from './settings';

const manager = new ConfigManager(AppSettings);

SettingsModule.forRoot(AppSettings, { watch: true, callbacks: { postLoad: [(next) => next.port] } });
SettingsModule.forRoot(manager, { watch: { signal: 'SIGHUP' }, overrides: { port: 1 } });
SettingsModule.forRoot(AppSettings, manager);
SettingsModule.forRootAsync(AppSettings, {
  inject: [Database, 'name', { token: Symbol(), optional: true }],
  useFactory: async (_database: Database, identifier: string) => ({ identifier, unknownKeys: 'warn' }),
});
SettingsModule.forRootAsync(AppSettings, { useFactory: () => manager });
SettingsModule.forFeature(Database, { path: 'reports', optional: true });
SettingsModule.forTest({ overrides: { anything: 1 } });

// @ts-expect-error no such option
SettingsModule.forRoot(AppSettings, { isGlobal: true });
// @ts-expect-error no such setting
SettingsModule.forRoot(AppSettings, { overrides: { prot: 1 } });
// @ts-expect-error a ready manager has its options already
SettingsModule.forRoot(manager, { identifier: 'APP' });
// @ts-expect-error a manager of another class
SettingsModule.forRoot(Database, manager);
// @ts-expect-error a feature needs its path
SettingsModule.forFeature(Database, {});
// @ts-expect-error no such setting
SettingsModule.forTest<AppSettings>({ overrides: { prot: 1 } });
