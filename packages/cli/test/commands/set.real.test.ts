import fs from 'node:fs';
import path from 'node:path';
import { ConfigManager, listOf, mapOf, Nested, Setting } from 'classconf';
import { set } from 'classconf/cli';
import { sandbox } from 'classconf/testing';
import { describeWithOutsideData, outsideData } from '../../../../test/outside-data';

class Listener {
  @Setting({ type: 'port', optional: true }) httpPort?: number;
  @Setting({ type: 'port', optional: true }) localPort?: number;
}

class Package {
  @Setting({ optional: true }) access?: string;
}

class Real {
  @Setting({ type: 'port', env: 'APP_PORT', optional: true }) appPort?: number;
  @Setting({ type: 'integer', optional: true }) maxAge?: number;
  @Nested(() => Listener) server!: Listener;
  @Nested(listOf(Listener)) proxies: Listener[] = [];
  @Nested(mapOf(Package)) packages: Record<string, Package> = {};
}

describeWithOutsideData("other projects' files", () => {
  test.each([
    ['verdaccio.yaml', 'packages.@*/*.access', '$authenticated', '    access: $authenticated'],
    ['frpc.toml', 'proxies[1].localPort', '2222', 'localPort = 2222'],
    ['nestjs-boilerplate.env', 'appPort', '4000', 'APP_PORT=4000'],
    ['gogs.ini', 'server.httpPort', '4000', 'HTTP_PORT = 4000'],
    ['etherpad.json', 'maxAge', '60', '  "maxAge": 60, // 60 * 60 * 6 = 6 hours'],
  ])('set changes exactly one line of %s', (name, setting, value, line) => {
    const original = fs.readFileSync(outsideData('real', name), 'utf8');
    return sandbox({ files: { [name]: original } }, async ({ dir, environ }) => {
      const manager = new ConfigManager(Real, { defaultFile: path.join(dir, name), unknownKeys: 'ignore' });
      await set(manager, { [setting]: value }, { environ });
      const [before, after] = [
        original.split('\n'),
        fs.readFileSync(path.join(dir, name), 'utf8').split('\n'),
      ];
      expect(after).toHaveLength(before.length);
      expect(after.filter((each, index) => each !== before[index])).toEqual([line]);
    });
  });
});
