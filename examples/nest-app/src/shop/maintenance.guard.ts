import { Injectable, ServiceUnavailableException, type CanActivate } from '@nestjs/common';
import { ConfigManager } from 'classconf';
import type { ShopSettings } from '../settings';

@Injectable()
export class MaintenanceGuard implements CanActivate {
  // An injected ShopSettings would hold the values at start-up; the manager has the latest.
  constructor(private readonly manager: ConfigManager<ShopSettings>) {}

  canActivate(): boolean {
    if (this.manager.current.maintenance) throw new ServiceUnavailableException('Back soon');
    return true;
  }
}
