import {
  Loader,
  overrideLayer,
  runSync,
  type DeepPartial,
  type SettingsClass,
} from 'classconf/core/internal';
import { nodeHost } from 'classconf/internal';

/** A validated, unfrozen instance from a class's defaults and these values alone. No file or variable is read. */
export function testSettings<T extends object>(type: SettingsClass<T>, values?: NoInfer<DeepPartial<T>>): T {
  const loader = new Loader(type, { freeze: false }, nodeHost, true);
  const steps = loader.bind([overrideLayer(values ?? {})], { environ: {}, warn: () => undefined });
  return runSync(steps, 'use a ConfigManager with a stubSource, and loadAsync').settings;
}
