import { Controller, Get } from '@nestjs/common';
import { ServiceSettings } from './service-settings';

@Controller('health')
export class HealthController {
  // The library asks for its own class, and gets the application's subclass of it.
  constructor(private readonly settings: ServiceSettings) {}

  @Get()
  check() {
    return { service: this.settings.name, status: 'up' };
  }
}
