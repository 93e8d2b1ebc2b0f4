import type { INestApplication } from '@nestjs/common';
import { Test } from '@nestjs/testing';
import { ConfigManager, type Source } from 'classconf';
import { SettingsModule } from 'classconf/nest';
import { stubSource } from 'classconf/testing';
import { AppModule } from '../src/app.module';

const values = { products: { mug: 1000 }, shipping: { freeFrom: 3000, rates: { de: 500 } } };
const file = (more = {}) => stubSource({ ...values, ...more }, { name: 'file' });

let app: INestApplication | undefined;
afterEach(() => app?.close());

/** Starts the whole application with a stub in place of config.yaml, and with only these variables. */
async function start(source: Source, environ = {}) {
  const module = await Test.createTestingModule({
    imports: [AppModule, SettingsModule.forTest({ sources: [source], environ })],
  }).compile();
  app = module.createNestApplication();
  await app.listen(0, '127.0.0.1');
}

async function get(path: string) {
  const response = await fetch(`${await app!.getUrl()}${path}`);
  return { status: response.status, body: await response.json() };
}

test("the library's health check shows the application's name", async () => {
  await start(file());
  expect((await get('/health')).body).toEqual({ service: 'shop', status: 'up' });
});

test("a quote adds the feature's shipping rate, until the order is large enough", async () => {
  await start(file({ currency: 'GBP' }));
  expect((await get('/quotes/mug')).body).toEqual({
    subtotal: 1000,
    shipping: 500,
    total: 1500,
    currency: 'GBP',
  });
  expect((await get('/quotes/mug?count=3')).body).toMatchObject({ shipping: 0, total: 3000 });
  expect((await get('/quotes/mug?country=fr')).status).toBe(400);
  expect((await get('/quotes/kettle')).status).toBe(404);
});

test('a variable beats the file', async () => {
  await start(file(), { SHOP__SHIPPING__RATES__DE: '100' });
  expect((await get('/quotes/mug')).body).toMatchObject({ shipping: 100 });
});

test('maintenance begins without a restart', async () => {
  const source = file();
  await start(source);
  const reloaded = new Promise((resolve) => app!.get(ConfigManager).registerCallback('postLoad', resolve));
  source.set({ ...values, maintenance: true });
  await reloaded;
  expect((await get('/quotes/mug')).status).toBe(503);
  expect((await get('/health')).status).toBe(200);
});

test('a bad configuration stops the start, with every problem in one error', async () => {
  const starting = start(file({ currency: 'euros', shipping: { freFrom: 1 } }));
  await expect(starting).rejects.toHaveConfigIssue({ code: 'type', path: 'currency' });
  await expect(starting).rejects.toHaveConfigIssue({ code: 'missing', path: 'shipping.rates' });
  await expect(starting).rejects.toHaveConfigIssue({ code: 'unknown', path: 'shipping.freFrom' });
});
