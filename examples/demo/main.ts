import path from 'node:path';
import { ConfigError, ConfigManager, type Origin } from 'classconf';
import { ShopSettings } from './settings';

const manager = new ConfigManager(ShopSettings, { identifier: 'SHOP' });
const beside = (name: string): string => path.join(__dirname, '..', name);

const placeOf = ({ source, key, file, line }: Origin): string =>
  file ? `${path.basename(file)}:${line}` : (key ?? source);

console.log('The settings from config.yaml, two variables and an override:\n');
manager.load({
  configPath: beside('config.yaml'),
  environ: { SHOP__PORT: '9000', DATABASE_URL: 'postgres://shop:hunter2@db/shop' },
  overrides: { debug: true },
});
for (const { path, value, origin, shadowed } of manager.explain()) {
  const beaten = shadowed
    .filter(({ source }) => source !== 'default')
    .map((lost) => ` (beats ${placeOf(lost)})`);
  console.log(`  ${path.padEnd(19)}${JSON.stringify(value).padEnd(32)}${placeOf(origin)}${beaten.join('')}`);
}

console.log('\nThe same class with broken.yaml and a mistyped variable:\n');
try {
  manager.load({ configPath: beside('broken.yaml'), environ: { SHOP__PROT: '9000' } });
} catch (error) {
  if (!(error instanceof ConfigError)) throw error;
  console.log(String(error));
}
