import { testSettings } from 'classconf/testing';
import { ShippingService } from '../src/shipping/shipping.service';
import { ShippingSettings } from '../src/shipping/shipping.settings';

test('nothing ships free unless a limit is set', () => {
  const service = new ShippingService(testSettings(ShippingSettings, { rates: { de: 500 } }));
  expect(service.priceFor('de', 1_000_000)).toBe(500);
});

test('a rate is never negative', () => {
  const build = () => testSettings(ShippingSettings, { rates: { de: -1 } });
  expect(build).toHaveConfigIssue({ code: 'invalid' });
});
