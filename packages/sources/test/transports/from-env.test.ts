import { pathToFileURL } from 'node:url';
import { ConfigError } from 'classconf';
import { objectSource, publish, registerScheme, sourcesFromEnv } from 'classconf/sources';
import { sandbox } from 'classconf/testing';
import { withProfile } from '../../src/transports/profiles';
import { thrownBy } from '../../../../test/thrown-by';
import { App, load } from './fixtures';

const sourcesOf = (list?: string) => sourcesFromEnv('APP__SOURCES', { environ: { APP__SOURCES: list } });

test('the URLs give sources, lowest first, and the variable itself is not unknown', () => {
  const files = {
    'a b,c.conf': 'port: 1\ntimeout: 1',
    'conf.d/1.yaml': 'timeout: 2',
    'run/db__password': 'abc',
    '.env': 'APP__DB__POOL_SIZE=3',
    'm.js': 'exports.x = { labels: { a: "b" } };',
  };
  return sandbox({ files }, ({ dir }) => {
    const list = `file:~/a b%2Cc.conf?format=yaml, ${pathToFileURL(dir)}/conf.d/, file:no.yaml?optional,
      secrets:${dir}/run,dotenv:${dir}/.env,module:${dir}/m.js#x,env:`;
    expect(load(sourcesOf(list), { HOME: dir, APP__SOURCES: list, APP__DB__HOST: 'h' })).toMatchObject({
      port: 1,
      timeout: 2,
      labels: { a: 'b' },
      db: { host: 'h', poolSize: 3, password: 'abc' },
    });
  });
});

test('an unset or empty variable gives the default', () => {
  expect(sourcesOf(' ').map(({ name }) => name)).toEqual(['env']);
  expect(sourcesFromEnv('X', { environ: {}, default: 'file:a.yaml?name=base' })[0]?.name).toBe('base');
});

test("the stores' schemes are known", () => {
  const sources = sourcesOf('consul://127.0.0.1/app/,redis://127.0.0.1/app/');
  expect(sources.map(({ name }) => name)).toEqual(['consul', 'redis']);
});

test('the first source is like any other: it takes a profile, and is published to', async () => {
  sandbox({ files: { 'a.yaml': 'port: 1', 'a.live.yaml': 'port: 2' } }, ({ dir }) => {
    const sources = withProfile(sourcesOf(`file:${dir}/a.yaml,env:`), 'live');
    expect(load(sources, { APP__SOURCES: 'set' }).port).toBe(2);
  });
  const [consul] = sourcesOf('consul://127.0.0.1:1/app/');
  await expect(publish(consul, App, { port: -1 })).rejects.toMatchObject({ issues: [{ path: 'port' }] });
});

test('a plugin can add a scheme, but not take that of another', () => {
  const remove = registerScheme('Fixed:', (url) => objectSource({ port: url.searchParams.get('port') }));
  expect(load(sourcesOf('fixed:?port=5')).port).toBe(5);
  expect(() => registerScheme('fixed', () => objectSource({}))).toThrow('already registered');
  remove();
  expect(() => sourcesOf('fixed:')).toThrow(ConfigError);
});

test.each([
  ['env:,config.yaml', /entry 2: must start with one of file:/],
  ['consol://user:hunter2@host', /consul:/],
  ['redis://user:hunter2,hunter2@host', /entry 1: is not a valid URL/],
  ['file:a.yaml?optinal', /none of name, unknownKeys, optional/],
  ['file:a.yaml?format=json&format=yaml', /gives format twice/],
  ['file:a.yaml?optional=maybe', /true or false/],
  ['s3://b/k?unknownKeys=hunter2', /'error', 'warn' or 'ignore'/],
  ['file://etc/app.yaml', /names a host/],
  ['file:', /needs a path/],
  ['file:100%.yaml', /%25/],
  ['env:APP', /prefix=APP/],
])('%s is refused by its place, with no password', (list, reason) => {
  const error = thrownBy(() => sourcesOf(list));
  expect(error).toBeInstanceOf(ConfigError);
  expect(error.message).toMatch(reason);
  expect(error.stack).not.toContain('hunter2');
});
