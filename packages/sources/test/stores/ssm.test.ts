import { ssmSource } from 'classconf/sources';
import { everything, failure, load } from './harness';

// The emulator that the service tests use neither sends empty pages nor throttles.
const mockSend = jest.fn();
jest.mock('@aws-sdk/client-ssm', () => ({
  SSMClient: class {
    send = mockSend;
    middlewareStack = { add() {} };
  },
  GetParametersByPathCommand: class {
    constructor(readonly input: object) {}
  },
}));
beforeEach(() => mockSend.mockReset());

const refusal = (name: string) =>
  Object.assign(new Error('s3cret'), { name, $metadata: { httpStatusCode: 400 } });
const last = { Parameters: [{ Name: '/app/port', Value: '1' }] };

test('an empty page with more to come is not the end', async () => {
  mockSend.mockResolvedValueOnce({ Parameters: [], NextToken: 'more' }).mockResolvedValueOnce(last);
  expect((await load(ssmSource({ path: '/app' }))).port).toBe(1);
  const [{ input }] = mockSend.mock.calls[1];
  expect(input).toEqual({ Path: '/app', Recursive: true, WithDecryption: true, NextToken: 'more' });
});

test('a throttled page is asked for again', async () => {
  mockSend.mockRejectedValueOnce(refusal('ThrottlingException')).mockResolvedValueOnce(last);
  expect((await load(ssmSource({ path: '/app' }))).port).toBe(1);
});

test.each([
  ['ThrottlingException', 'unreachable'],
  ['AccessDeniedException', 'denied'],
  ['ExpiredTokenException', 'denied'],
  ['CredentialsProviderError', 'denied'],
  ['ValidationException', undefined],
])('%s on a later page is %s, never half of the settings', async (name, code) => {
  mockSend.mockResolvedValueOnce({ ...last, NextToken: 'more' }).mockRejectedValue(refusal(name));
  const error = await failure(load(ssmSource({ path: '/app', optional: true })));
  expect([error.name, error.code]).toEqual(['ConfigSourceError', code]);
  expect(everything(error)).not.toContain('s3cret');
});
