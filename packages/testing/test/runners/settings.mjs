import { ConfigManager, Setting } from 'classconf';
import { stubSource } from 'classconf/testing';

export class AppSettings {
  port = 8080;
}
Setting({ type: 'port' })(AppSettings.prototype, 'port');

export const manager = new ConfigManager(AppSettings, { sources: [stubSource({ port: 80 })] });
manager.load();
