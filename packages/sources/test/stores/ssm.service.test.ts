import { type ParameterType, PutParameterCommand, SSMClient } from '@aws-sdk/client-ssm';
import { ConfigManager, listOf, Setting } from 'classconf';
import { ssmSource } from 'classconf/sources';
import { startMoto } from '../../../../test/services/aws';
import { flat, storeRules, WRONG } from './rules';

let moto: any;
beforeAll(async () => (moto = await startMoto()));
afterAll(() => moto?.stop());

const source = (path: string, options = {}) => ssmSource({ ...moto.access, path, ...options });
const credentials = { accessKeyId: WRONG, secretAccessKey: WRONG };

function put(Name: string, Value: string, Type: ParameterType = 'SecureString') {
  return new SSMClient(moto.access).send(new PutParameterCommand({ Name, Value, Type, Overwrite: true }));
}

storeRules({
  server: () => moto,
  source: (name, options) => source(`/${name}`, options),
  intrude: (name, options, use) => moto.strictly(() => use(source(`/${name}`, { credentials, ...options }))),
  async put(name, values) {
    for (const [key, value] of flat(values)) await put(`/${name}/${key}`, value);
  },
  many: 35,
  secret: true,
});

test('a StringList is split at commas for a list, whatever its separator, and is whole for a string', async () => {
  class Lists {
    @Setting({ type: listOf('string'), separator: ';' }) hosts: string[] = [];
    @Setting() text: string = '';
  }
  await put('/lists/hosts', '[::1]:80,b', 'StringList');
  await put('/lists/text', 'a,b', 'StringList');
  const settings = await new ConfigManager(Lists, { sources: [source('lists/')] }).loadAsync({ environ: {} });
  expect([settings.hosts, settings.text]).toEqual([['[::1]:80', 'b'], 'a,b']);
});
