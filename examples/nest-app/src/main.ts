import { Logger } from '@nestjs/common';
import { NestFactory } from '@nestjs/core';
import { AppModule } from './app.module';
import { HttpSettings } from './service-kit/service-settings';
import { manager } from './settings';

async function main() {
  const logger = new Logger('Shop');
  manager.registerCallback('reloadError', (error) => logger.error(error.message));
  manager.onChange('maintenance', (on) => logger.log(`Maintenance is ${on ? 'on' : 'off'}`));

  const app = await NestFactory.create(AppModule);
  app.enableShutdownHooks();
  const { port, host } = app.get(HttpSettings);
  await app.listen(port, host);
  logger.log(`Listening on ${await app.getUrl()}`);
}

void main();
