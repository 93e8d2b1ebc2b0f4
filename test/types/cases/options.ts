import { ConfigManager } from 'classconf';
import { fileSource, httpSource } from 'classconf/sources';

// An option takes `undefined`, also under `exactOptionalPropertyTypes`.
const { FILE, PROFILE, TOKEN } = process.env;
class Settings {}

new ConfigManager(Settings, { defaultFile: FILE }).load({ configPath: FILE });
fileSource('config.yaml', { profile: PROFILE });
httpSource({ url: 'https://config.example/app.yaml', token: TOKEN });

// @ts-expect-error -- one that is required does not
httpSource({ url: FILE });
