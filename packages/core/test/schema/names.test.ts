import { joinPath, nearest, splitPath, variableName, wordsOf } from '../../src/schema/names';

test.each([
  ['poolSize', 'pool size'],
  ['localIPAddress', 'local ip address'],
  ['s3Bucket', 's3 bucket'],
  ['trustedIPs', 'trusted ips'],
  ['_POOL__SIZE-x.y z', 'pool size x y z'],
])('%s has the words %j', (name, words) => expect(wordsOf(name).join(' ')).toBe(words));

test("a variable's name is the prefix and each key, in upper snake case", () => {
  expect(variableName('my-app.v2__', ['db', 'poolSize'])).toBe('MY_APP_V2__DB__POOL_SIZE');
  expect(variableName('', ['db', 'poolSize'], '_')).toBe('DB_POOL_SIZE');
});

test.each([
  ['servers[10].host', ['servers', '10', 'host']],
  ['servers.0.host', ['servers', '0', 'host']],
  ['labels["a.b"].c', ['labels', 'a.b', 'c']],
  ['odd[key]', ['odd[key]']],
  ['', []],
])('the path %j is split into its names', (path, names) => expect(splitPath(path)).toEqual(names));

test('a path is joined with dots, and brackets for an index', () => {
  expect(joinPath(joinPath(joinPath('', 'servers'), 0), 'host')).toBe('servers[0].host');
});

test.each([
  ['prot', ['host', 'port'], 'port'],
  ['timout', ['timeout'], 'timeout'],
  ['timeoutt', ['timeout'], 'timeout'],
  ['POOL_SISE', ['poolSize'], 'poolSize'],
  ['conectionTimout', ['connectionTimeouts', 'connectionTimeout'], 'connectionTimeout'],
  ['bat', ['bar', 'baz'], 'bar'],
  ['colour', ['port', 'host'], undefined],
  ['path', ['port'], undefined],
  ['a', ['b'], undefined],
  ['abcdefghijklmnop', ['abcdefghijklwxyz'], undefined],
])('the nearest name to %s among %j is %s', (typed, known, meant) =>
  expect(nearest(typed, known)).toBe(meant),
);
