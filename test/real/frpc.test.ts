import { ConfigManager } from 'classconf';
import { describeWithOutsideData, outsideData } from '../outside-data';
import { Frpc, PeerVisitor, PortProxy, TlsForward, WebProxy } from './frpc-settings';
import { withMistakes } from './mistakes';

describeWithOutsideData("frp's full example for its client", () => {
  const file = outsideData('real', 'frpc.toml');
  const manager = new ConfigManager(Frpc, { identifier: 'FRPC' });

  test('loads 18 proxies and 3 visitors, each of the class that its type picks', () => {
    const { proxies, visitors, ...client } = manager.load({ configPath: file, environ: {} });
    expect(proxies.map(({ type }) => type).join(' ')).toBe(
      'tcp tcp udp http https tcpmux tcp tcp tcp tcp https https http tcp tcp stcp xtcp stcp',
    );
    expect(visitors.map(({ bindPort }) => bindPort)).toEqual([9000, 9001, -1]);
    expect(
      [proxies[0], proxies[3], proxies[10]!.plugin, visitors[1]].map((each) => each!.constructor),
    ).toEqual([PortProxy, WebProxy, TlsForward, PeerVisitor]);
    expect(client).toMatchObject({
      serverPort: 7000,
      udpPacketSize: 1500,
      auth: { token: '12345678' },
      transport: { tls: { enable: true } },
    });
    expect(proxies[0]).toMatchObject({
      remotePort: 6001,
      transport: { bandwidthLimit: 1_000_000 },
      annotations: { key1: 'value1', 'prefix/key2': 'value2' },
      loadBalancer: { groupKey: '123456' },
    });
    expect(proxies[3]).toMatchObject({
      locations: ['/', '/pic'],
      healthCheck: { httpHeaders: [{ name: 'x-from-where', value: 'frp' }] },
    });
    expect(proxies[10]!.plugin).toMatchObject({
      crtPath: outsideData('real', 'server.crt'),
      requestHeaders: { set: { 'x-from-where': 'frp' } },
    });
    expect(proxies[1]!.healthCheck).toBeUndefined();
    expect(JSON.stringify(manager.current)).not.toMatch(/123456|abcdefg|your-secret-key/);
  });

  test('a variable edits one proxy, and an override goes on top', () => {
    const environ = { FRPC__PROXIES__0__LOCAL_PORT: '2222', FRPC__SERVER_PORT: '7001' };
    const settings = manager.load({ configPath: file, environ, overrides: { serverPort: 7002 } });
    expect(settings.proxies).toHaveLength(18);
    expect(settings.proxies.slice(0, 2)).toMatchObject([{ name: 'ssh', localPort: 2222 }, { localPort: 22 }]);
    expect(manager.explain('serverPort')).toMatchObject({
      value: 7002,
      origin: { source: 'override' },
      shadowed: [{ source: 'env' }, { file }],
    });
  });

  test('a mistyped key and a bad value give one error that names both, with their lines', () => {
    const mistakes = { 'localPort = 53': 'localProt = 53', 'remotePort = 6004': 'remotePort = 66004' };
    const { error, lines } = withMistakes(file, mistakes, (configPath) =>
      manager.load({ configPath, environ: {} }),
    );
    expect(error.issues).toMatchObject([
      {
        code: 'unknown',
        path: 'proxies[2].localProt',
        message: expect.stringMatching(/localPort\?$/),
        origin: { line: lines[0] },
      },
      { code: 'type', path: 'proxies[7].remotePort', origin: { line: lines[1] } },
    ]);
    for (const line of lines) expect(error.message).toContain(`frpc.toml:${line}:`);
  });
});
