import { Injectable } from '@nestjs/common';
import { ShippingSettings } from './shipping.settings';

@Injectable()
export class ShippingService {
  constructor(private readonly settings: ShippingSettings) {}

  /** In cents; `undefined` for a country that we don't ship to. */
  priceFor(country: string, subtotal: number): number | undefined {
    const { rates, freeFrom = Infinity } = this.settings;
    if (!Object.hasOwn(rates, country)) return undefined;
    return subtotal >= freeFrom ? 0 : rates[country];
  }
}
