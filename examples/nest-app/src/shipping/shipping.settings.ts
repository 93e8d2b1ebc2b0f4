import { Min } from 'class-validator';
import { mapOf, Setting } from 'classconf';

export class ShippingSettings {
  @Setting({ type: mapOf('integer'), doc: 'The price in cents, by country. We ship to these only.' })
  @Min(0, { each: true })
  rates!: Record<string, number>;

  @Setting({ type: 'integer', optional: true, doc: 'An order of this many cents or more ships free.' })
  @Min(0)
  freeFrom?: number;
}
