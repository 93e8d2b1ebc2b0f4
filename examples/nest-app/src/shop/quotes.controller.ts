import { BadRequestException, Controller, DefaultValuePipe, Get, NotFoundException } from '@nestjs/common';
import { Param, ParseIntPipe, Query, UseGuards } from '@nestjs/common';
import { ShopSettings } from '../settings';
import { ShippingService } from '../shipping/shipping.service';
import { MaintenanceGuard } from './maintenance.guard';

@Controller('quotes')
@UseGuards(MaintenanceGuard)
export class QuotesController {
  constructor(
    private readonly settings: ShopSettings,
    private readonly shipping: ShippingService,
  ) {}

  @Get(':product')
  quote(
    @Param('product') product: string,
    @Query('country', new DefaultValuePipe('de')) country: string,
    @Query('count', new DefaultValuePipe(1), ParseIntPipe) count: number,
  ) {
    const { products, currency } = this.settings;
    if (!Object.hasOwn(products, product)) throw new NotFoundException('No such product');
    if (count < 1) throw new BadRequestException('count must be at least 1');
    const subtotal = products[product] * count;
    const shipping = this.shipping.priceFor(country, subtotal);
    if (shipping === undefined) throw new BadRequestException("We don't ship there");
    return { subtotal, shipping, total: subtotal + shipping, currency };
  }
}
