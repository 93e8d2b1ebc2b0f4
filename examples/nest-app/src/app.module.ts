import { Module } from '@nestjs/common';
import { SettingsModule } from 'classconf/nest';
import { ServiceKitModule } from './service-kit/service-kit.module';
import { manager } from './settings';
import { ShippingModule } from './shipping/shipping.module';
import { QuotesController } from './shop/quotes.controller';

@Module({
  imports: [SettingsModule.forRoot(manager, { watch: true }), ServiceKitModule, ShippingModule],
  controllers: [QuotesController],
})
export class AppModule {}
