export type { SettingsModuleAsyncOptions, SettingsModuleOptions } from './options';
export { SettingsModule } from './settings-module';
export { settingsToken } from './tokens';
