import assert from 'node:assert';
import { ConfigManager, Setting } from 'classconf';
import { assertConfigIssue, stubSource, toHaveConfigIssue } from 'classconf/testing';

class AppSettings {
  @Setting({ type: 'port' }) port = 8080;
  @Setting() name!: string;
  @Setting({ type: 'integer', secret: true }) pin = 0;
}

const manager = (values: object) => new ConfigManager(AppSettings, { sources: [stubSource(values)] });
const bad = () => manager({ port: 'x', pin: 'hunter2' }).load();
const good = () => manager({ name: 'shop' }).load();

test('it takes a function that throws, a rejection, and a list of issues', async () => {
  expect(bad).toHaveConfigIssue({ code: 'type', path: 'port' });
  await expect(manager({}).loadAsync()).rejects.toHaveConfigIssue({ code: 'missing', path: 'name' });
  expect([{ code: 'notice', path: '', message: 'hello' }]).toHaveConfigIssue({ code: 'notice', path: '' });
});

test('one issue must have every field that is given', () => {
  expect(bad).toHaveConfigIssue({ path: 'name', message: 'required' });
  expect(bad).toHaveConfigIssue({ message: /REQUIRED/gi });
  expect(bad).toHaveConfigIssue({ path: 'port', origin: { source: 'stub' } });
  expect(bad).not.toHaveConfigIssue({ code: 'missing', path: 'port' });
  expect(bad).not.toHaveConfigIssue({ path: 'port', message: 'required' });
  expect(bad).not.toHaveConfigIssue({ path: 'port', origin: { source: 'env' } });
  expect(good).not.toHaveConfigIssue({});
});

test('a failure shows what was expected and every issue, and no secret', () => {
  const message = toHaveConfigIssue(bad, { code: 'missing', path: 'port' }).message();
  expect(message).toContain("Expected an issue like { code: 'missing', path: 'port' }");
  expect(message).toMatch(/type at port: .* \(source "stub"\)/);
  expect(message).toContain('missing at name: is required');
  expect(message).not.toContain('hunter2');
  expect(toHaveConfigIssue(bad, { path: 'port' }).message()).toContain('Expected no issue like');
  expect(toHaveConfigIssue(good, { path: 'port' }).message()).toContain('there were none');
});

test('what says nothing about issues fails, also under not', () => {
  const broken = () => new ConfigManager(AppSettings, { sources: [] }).load({ configPath: 'x.yaml' });
  expect(() => expect(broken).not.toHaveConfigIssue({})).toThrow('but got ConfigError: configPath needs');
  expect(() => expect(good()).not.toHaveConfigIssue({})).toThrow('but got object');
  expect(() => expect(() => manager({}).loadAsync()).not.toHaveConfigIssue({})).toThrow('.rejects');
  expect(() => expect(bad).not.toHaveConfigIssue({ code: 'required' as any })).toThrow("'missing'");
  expect(() => expect(bad).toHaveConfigIssue({ pth: 'port' } as any)).toThrow('did you mean path?');
});

test('assertConfigIssue throws an assertion error, and suits assert.rejects', async () => {
  expect(() => assertConfigIssue(bad, { path: 'host' })).toThrow(assert.AssertionError);
  await assert.rejects(manager({}).loadAsync(), (error) => assertConfigIssue(error, { path: 'name' }));
});
