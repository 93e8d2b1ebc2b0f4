import { Module } from '@nestjs/common';
import { SettingsModule } from 'classconf/nest';
import { ShippingService } from './shipping.service';
import { ShippingSettings } from './shipping.settings';

@Module({
  imports: [SettingsModule.forFeature(ShippingSettings, { path: 'shipping' })],
  providers: [ShippingService],
  exports: [ShippingService],
})
export class ShippingModule {}
