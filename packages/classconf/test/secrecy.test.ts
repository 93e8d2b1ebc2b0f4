import { inspect } from 'node:util';
import { Transform } from 'class-transformer';
import { Length } from 'class-validator';
import fc from 'fast-check';
import { anyOf, Check, listOf, mapOf, Nested, oneOf, Setting } from 'classconf';
import { attempt, type Given } from '../../core/test/loading';

const refuse = (value: unknown) => {
  throw new Error(`cannot use ${value}`, { cause: value });
};

class Vault {
  @Setting({ type: listOf('port'), optional: true }) ports?: number[];
  @Setting({ type: mapOf('boolean'), optional: true }) flags?: object;
  @Setting({ type: anyOf('date', oneOf(['never'])), optional: true }) expires?: unknown;
  @Setting({ type: 'json', optional: true }) data?: unknown;
  @Setting({ parse: refuse, optional: true }) parsed?: unknown;
  @Setting({ optional: true }) @Transform(({ value }) => refuse(value)) transformed?: string;
}
class App {
  @Setting({ optional: true, deprecated: ['pwd'] }) password?: string;
  @Setting({ optional: true }) @Length(99, 99, { message: 'not $value' }) token?: string;
  @Setting({ optional: true, fallback: 'password' }) copy?: string;
  @Setting({ default: (app: App) => `Basic ${app.password}` }) header!: string;
  @Setting({ type: 'url', optional: true }) url?: string;
  @Setting({ type: 'port' }) port = 1;
  @Setting() strict: boolean = false;
  @Nested(Vault, { secret: true }) vault!: Vault;
  @Check() rule() {
    return this.strict ? `${this.password} and ${this.url} are weak` : undefined;
  }
}

const MARK = 'Zq7Xk';
const secret = fc
  .tuple(fc.string({ maxLength: 3 }), fc.string({ maxLength: 3 }))
  .map(([before, after]) => `${before}${MARK}${after}`);
const SECRET_KEYS = ['password', 'pwd', 'PASSWORD', 'pasword', 'token', 'vault', 'vault.other'].concat(
  ['ports', 'flags.a', 'expires', 'data', 'parsed', 'transformed'].map((name) => `vault.${name}`),
);
const entry = (planted: string) =>
  fc.oneof(
    fc.constantFrom(...SECRET_KEYS).map((key) => [key, planted]),
    fc.constantFrom(['url', `pg://u:${MARK}@h`], ['url', `u:${MARK}@h`], ['port', `pg://u:${MARK}@h`]),
    fc.constantFrom(
      ['port', 'x'],
      ['port', '${self:password}'],
      ['copy', 'a${self:password}'],
      ['strict', 'true'],
      ['prot', '1'],
    ),
  );

const variable = (key: string) => `APP__${key.replaceAll('.', '__')}`;
const lines = (entries: string[][], line: (key: string, value: string) => string) =>
  entries.map(([key, value]) => line(key!, value!)).join('\n');
const WAYS: ((entries: string[][]) => Given)[] = [
  (entries) => ({ yaml: lines(entries, (key, value) => `${key}: ${value}`) }),
  (entries) => ({ yaml: lines(entries, (key, value) => `${key}: ${JSON.stringify(value)}`) }),
  (entries) => ({ files: { 'a.toml': lines(entries, (key, value) => `${key} = "${value}"`) } }),
  (entries) => ({ files: { 'a.json': `{${lines(entries, (key, value) => `"${key}": "${value}",`)}}` } }),
  (entries) => ({ files: { 'a.ini': lines(entries, (key, value) => `${key} = ${value}`) } }),
  (entries) => ({ files: { 'a.env': lines(entries, (key, value) => `${variable(key)}=${value}`) } }),
  (entries) => ({ env: Object.fromEntries(entries.map(([key, value]) => [variable(key!), value])) }),
  (entries) => ({ overrides: Object.fromEntries(entries) }),
];

test('a planted secret appears in no output, whatever else is wrong', () => {
  const entries = secret.chain((planted) => fc.array(entry(planted), { minLength: 1, maxLength: 3 }));
  const outcomes = new Set();
  fc.assert(
    fc.property(entries, fc.constantFrom(...WAYS), fc.boolean(), (each, way, interpolate) => {
      const { error, warnings, settings, manager } = attempt(App, { ...way(each), interpolate });
      const views = settings && [
        settings,
        manager.explain(),
        manager.toDict({ secrets: 'mask' }),
        manager.toDict({ secrets: 'omit' }),
      ];
      const outputs = [error, error?.issues, warnings, views];
      outcomes.add(error?.name);
      expect(inspect(outputs, { depth: null, showHidden: true }) + JSON.stringify(outputs)).not.toContain(
        MARK,
      );
    }),
    { seed: 3, numRuns: 300 },
  );
  expect(outcomes).toEqual(new Set([undefined, 'ConfigValidationError', 'ConfigFileError']));
});
