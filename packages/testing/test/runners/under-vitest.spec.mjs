import { setImmediate as turn } from 'node:timers/promises';
import { testSettings, toHaveConfigIssue, withOverrides } from 'classconf/testing';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { AppSettings, manager } from './settings.mjs';

expect.extend({ toHaveConfigIssue });

describe('concurrent tests', () => {
  const withFixture = test.extend({ fixture: 'given' });
  for (const port of [1, 2]) {
    const check = async ({ fixture }) => {
      await turn();
      expect([manager.current.port, fixture]).toEqual([port, 'given']);
    };
    withFixture.concurrent(`sees ${port}`, withOverrides.test(manager, { port }, check));
  }
});

describe('a suite', () => {
  withOverrides.suite(AppSettings, { port: 3 }, { beforeAll, afterAll });
  test('is overridden', () => expect(manager.current.port).toBe(3));
});

describe('the next suite', () => {
  test('is not', () => expect(manager.current.port).toBe(80));

  test('finds an issue in a rejection', () =>
    expect(manager.loadAsync({ overrides: { port: 'x' } })).rejects.toHaveConfigIssue({ code: 'type' }));

  test('shows the issues when it fails', () => {
    const bad = () => testSettings(AppSettings, { prot: 1 });
    expect(() => expect(bad).toHaveConfigIssue({ code: 'type' })).toThrow('unknown at prot');
  });
});
