import { quietAgent, readCa } from './connection';
import { failureOf, labelOf, loadClient, StoreFailure, type ClientName } from './failure';
import type { StoreOptions } from './options';
import { backOff, sleep } from './timing';

interface Credentials {
  accessKeyId: string;
  secretAccessKey: string;
  sessionToken?: string;
}

/** What the AWS stores take. The SDK finds what is left out in its usual places. */
export interface AwsOptions extends StoreOptions {
  /** By default, what the AWS SDK finds, as in `AWS_REGION`. */
  region?: string;
  /** Another address than AWS's own, as for MinIO. */
  endpoint?: string;
  /** Keys, or one of the SDK's credential providers. */
  credentials?: Credentials | (() => Promise<Credentials>);
}

export const AWS_OPTIONS = ['region', 'endpoint', 'credentials'];

/** The little that we use of an @aws-sdk package. */
interface Client {
  middlewareStack: { add(middleware: (next: Handler) => Handler, place: object): void };
  send(command: object, options: { abortSignal: AbortSignal }): Promise<unknown>;
}
type Handler = (request: unknown) => Promise<unknown>;
type Sdk = Record<string, new (input: object) => unknown>;

interface AwsError {
  name?: string;
  message?: string;
  $metadata?: { httpStatusCode?: number };
}

/** One command of one service, by the names that its package exports. */
export interface AwsCommand {
  packageName: ClientName;
  client: string;
  command: string;
  config?: object;
  /** Which of its errors are answers, such as "no such key". */
  expects?(error: AwsError): boolean;
}

const DENIED =
  /AccessDenied|Unauthorized|UnrecognizedClient|InvalidClientToken|InvalidAccessKey|InvalidToken|ExpiredToken|Signature|DecryptionFailure/;
const BUSY = /Throttl|TooManyRequests|SlowDown|RequestLimit|Timeout/;
const TRIES = 3;

/** Gives a function that runs the command, and returns its output or an expected error. */
export function awsCommand<Output>(
  options: AwsOptions,
  { packageName, config, expects, ...names }: AwsCommand,
): (input: object, signal: AbortSignal) => Promise<{ output?: Output; error?: AwsError }> {
  const { region, endpoint, credentials, ca } = options;
  // Kept, since it holds the credentials that it found. It keeps no socket open.
  let client: Client | undefined;

  return async (input, signal) => {
    const sdk = loadClient<Sdk>(packageName);
    // A bad `ca` gets its own message here, and not the SDK's.
    readCa(ca);
    client ??= namingNetworkErrors(
      new sdk[names.client]!({
        ...{ region, endpoint, credentials, ...config },
        // The SDK's own pauses between tries would hold the process, and can't be aborted.
        maxAttempts: 1,
        requestHandler: { httpAgent: quietAgent(false), httpsAgent: quietAgent(true, ca) },
      }) as Client,
    );
    for (let tries = 1; ; tries++) {
      try {
        const command = new sdk[names.command]!(input) as object;
        return { output: (await client.send(command, { abortSignal: signal })) as Output };
      } catch (thrown) {
        const error = thrown as AwsError;
        if (expects?.(error)) return { error };
        const failure = awsFailure(error);
        if (failure.code !== 'unreachable' || tries === TRIES || signal.aborted) throw failure;
        await sleep(backOff(tries - 1, 1_000), { signal, background: true });
      }
    }
  };
}

/** Under jest a socket's error is of another realm, and the SDK would replace it with one that has no code. */
function namingNetworkErrors(client: Client): Client {
  const rethrow = (error: unknown): Promise<never> => Promise.reject(failureOf(error));
  const innermost = { step: 'deserialize', priority: 'low' };
  client.middlewareStack.add((next) => (request) => next(request).catch(rethrow), innermost);
  return client;
}

function awsFailure(error: AwsError): StoreFailure {
  if (error instanceof StoreFailure) return error;
  const label = labelOf(error);
  const status = error.$metadata?.httpStatusCode ?? 0;
  if (label === 'CredentialsProviderError')
    return new StoreFailure('needs AWS credentials: none found', 'denied');
  if (error.message === 'Region is missing')
    return new StoreFailure('needs a region: give region or AWS_REGION');
  if (label === 'PermanentRedirect') return new StoreFailure('is in another region: give that as region');
  if (DENIED.test(label) || status === 401 || status === 403) {
    return new StoreFailure(`denied access (${label})`, 'denied');
  }
  if (BUSY.test(label) || status === 429 || status >= 500) {
    return new StoreFailure(`is unavailable (${label})`, 'unreachable');
  }
  return failureOf(error);
}
