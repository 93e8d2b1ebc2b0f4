import { ConfigManager, listOf, Nested, oneOf, Setting } from 'classconf';
import { describeWithOutsideData, outsideData } from '../outside-data';

class Cookie {
  @Setting({ type: 'duration' }) keyRotationInterval!: number;
  @Setting({ type: oneOf(['Strict', 'Lax', 'None']) }) sameSite!: string;
  @Setting({ type: 'duration' }) sessionLifetime!: number;
  @Setting({ type: 'duration' }) sessionRefreshInterval!: number;
}

class Sso {
  @Setting({ type: 'url' }) issuer!: string;
}

class Etherpad {
  @Setting() title!: string;
  @Setting({ type: 'port' }) port!: number;
  @Setting() showRecentPads!: boolean;
  @Setting() defaultPadText!: string;
  @Setting({ type: 'string', nullable: true }) favicon!: string | null;
  @Setting({ type: listOf('string'), separator: ' ' }) skinVariants!: string[];
  @Nested(() => Cookie, { unknownKeys: 'error' }) cookie!: Cookie;
  @Nested(() => Sso) sso!: Sso;
}

const load = (environ: Record<string, string>, interpolate = true) =>
  new ConfigManager(Etherpad, { interpolate, unknownKeys: 'ignore' }).load({
    configPath: outsideData('real/etherpad.json'),
    environ,
  });

describeWithOutsideData('etherpad.json', () => {
  test("with no variables, each placeholder's default is a typed value", () => {
    expect(load({})).toMatchObject({
      title: 'Etherpad',
      port: 9001,
      showRecentPads: true,
      defaultPadText: expect.stringMatching(/^Welcome to Etherpad!\n\n/),
      favicon: null,
      skinVariants: ['super-light-toolbar', 'super-light-editor', 'light-background'],
      cookie: { sameSite: 'Lax', sessionLifetime: 864_000_000 },
      sso: { issuer: 'http://localhost:9001' },
    });
  });

  test('variables fill the placeholders, and are never expanded themselves', () => {
    const settings = load({ TITLE: '${PORT}', PORT: '80', SHOW_RECENT_PADS: 'false' });
    expect(settings).toMatchObject({ title: '${PORT}', port: 80, showRecentPads: false });
  });

  test('a bad variable is reported at the line that uses it', () => {
    expect(() => load({ PORT: 'http' })).toThrow(/port[^]*etherpad\.json:\d+/);
  });

  test('without interpolate, a placeholder is no port', () => {
    expect(() => load({}, false)).toThrow(/must be a port/);
  });
});
