// The settings that the fleet shares, read through the built package.
const { createRequire } = require('node:module');

const fromRoot = createRequire(require.resolve('../../package.json'));
const { ConfigManager, Nested, Setting } = fromRoot('classconf');
const { consulSource } = fromRoot('classconf/sources');

const LIMITS = Array.from({ length: 19 }, (_, index) => `limit${index}`);

class Limits {}
for (const name of LIMITS) Setting({ type: 'integer' })(Limits.prototype, name);

class Fleet {}
Setting({ type: 'integer' })(Fleet.prototype, 'revision');
Nested(() => Limits)(Fleet.prototype, 'limits');

/** The 20 keys, as they start. */
const KEYS = [['fleet/revision', '0'], ...LIMITS.map((name) => [`fleet/limits/${name}`, '100'])];

function fleetManager({ url, token }) {
  return new ConfigManager(Fleet, {
    sources: [consulSource({ url, token, prefix: 'fleet', timeoutMs: 60_000 })],
  });
}

module.exports = { KEYS, fleetManager };
