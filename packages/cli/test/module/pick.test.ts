import { ConfigManager } from 'classconf';
import { pickExport } from '../../src/module/pick';
import { App, Database, S3, Server } from '../app';

const manager = new ConfigManager(App);
const pick = (exports: unknown, name?: string, loaded: any[] = []) =>
  pickExport(exports, { shown: 'm.ts', name }, loaded);

test('a manager beats classes, and a class beats its sections and bases', () => {
  class Child extends App {}
  class Service {}
  expect(pick({ App, manager, again: manager })).toBe(manager);
  expect(pick({ Database, App, S3, Service, answer: 42 })).toBe(App);
  expect(pick({ App, Child, Server })).toBe(Child);
  expect(pick(App)).toBe(App);
});

test('a name or the default export decides between equals', () => {
  expect(pick({ App, manager }, 'App')).toBe(App);
  expect(pick({ S3, default: Server })).toBe(Server);
  expect(() => pick({ S3, Server })).toThrow('Name one: m.ts#S3 or m.ts#Server');
});

test('settings that the module has loaded stand for their manager', () => {
  const settings = manager.load({ environ: {} });
  expect(pick({ settings, App }, undefined, [manager])).toBe(manager);
  expect(pick({ App }, undefined, [manager])).toBe(manager);
});

test('what is no target is refused by name', () => {
  expect(() => pick({ manager }, 'manger')).toThrow('did you mean manager?');
  expect(() => pick({ answer: 42 }, 'answer')).toThrow('m.ts#answer is no ConfigManager');
  expect(() => pick({ answer: 42 })).toThrow('exports no ConfigManager');
  expect(() => pick({ foreign: { reloadAsync() {}, sources: { names: [] } } })).toThrow('another copy');
});
