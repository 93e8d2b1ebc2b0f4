import { Min } from 'class-validator';
import { ConfigManager, mapOf, oneOf, Setting } from 'classconf';
import { ServiceSettings } from './service-kit/service-settings';
import { ShippingSettings } from './shipping/shipping.settings';

export class ShopSettings extends ServiceSettings {
  override name = 'shop';

  @Setting({ type: oneOf(['EUR', 'GBP', 'USD']), doc: 'The currency of every price.' })
  currency = 'EUR';

  @Setting({ type: mapOf('integer'), doc: 'The price in cents, by product.' })
  @Min(1, { each: true })
  products: Record<string, number> = {};

  @Setting({ doc: 'Refuses all quotes. It takes effect without a restart.' })
  maintenance = false;
}

export const manager = new ConfigManager(ShopSettings, {
  identifier: 'SHOP',
  defaultFile: 'config.yaml',
  createFile: 'never',
});

// ShippingModule mounts this itself. The classconf command starts no Nest application, so it is told here.
manager.mount('shipping', ShippingSettings);
