import assert from 'node:assert/strict';
import { after, before, describe, it } from 'node:test';
import { setImmediate as turn } from 'node:timers/promises';
import { ConfigManager } from 'classconf';
import { assertConfigIssue, sandbox, testSettings, withOverrides } from 'classconf/testing';
import { AppSettings, manager } from './settings.mjs';

describe('concurrent tests', { concurrency: true }, () => {
  for (const port of [1, 2]) {
    const check = async (context) => {
      await turn();
      assert.deepEqual([manager.current.port, context.name], [port, `sees ${port}`]);
    };
    it(`sees ${port}`, withOverrides.test(manager, { port }, check));
  }
});

describe('a suite', () => {
  withOverrides.suite(AppSettings, { port: 3 }, { before, after });
  it('is overridden', () => assert.equal(manager.current.port, 3));
});

describe('the next suite', () => {
  it('is not', () => assert.equal(manager.current.port, 80));

  it('finds an issue in a file', () =>
    sandbox({ files: { 'a.yaml': 'port: x' } }, async ({ dir }) => {
      const loading = new ConfigManager(AppSettings).loadAsync({ configPath: `${dir}/a.yaml` });
      await assert.rejects(loading, (error) =>
        assertConfigIssue(error, { path: 'port', origin: { line: 1 } }),
      );
    }));

  it('fails where there is none', () =>
    assert.throws(() => assertConfigIssue(() => testSettings(AppSettings), {}), assert.AssertionError));
});
