import { isSecretName, MASK, maskUrls } from './detect';

const FRAGMENT = 4;

/** Masks the secrets in words that someone else wrote, such as a validator's message. Longest secrets first. */
export function scrub(text: string, secrets: readonly string[]): string {
  let scrubbed = maskUrls(text);
  for (const secret of secrets) {
    if (!scrubbed.includes(secret)) continue;
    // A very short secret is masked only as a word of its own, or no message would stay readable.
    const escaped = secret.length < FRAGMENT && secret.replace(/[^\w\s]/g, '\\$&');
    scrubbed = scrubbed.replaceAll(escaped ? new RegExp(`(?<!\\w)${escaped}(?!\\w)`, 'g') : secret, MASK);
  }
  return scrubbed;
}

/** Whether printing an error, with its fields and causes, could show a secret. */
export function carriesSecret(
  value: unknown,
  secrets: readonly string[],
  seen = new Set<unknown>(),
): boolean {
  if (typeof value === 'string') return scrub(value, secrets) !== value;
  if (typeof value !== 'object' || value === null || seen.has(value)) return false;
  seen.add(value);
  return Object.getOwnPropertyNames(value).some((key) => {
    const field: unknown = Object.getOwnPropertyDescriptor(value, key)!.value;
    const isCredential = typeof field === 'string' && (isSecretName(key) || /^authorization$/i.test(key));
    return isCredential || carriesSecret(field, secrets, seen);
  });
}

/** Whether a text holds part of a secret, as `JSON.parse`'s errors hold part of their input. */
export function quotesPartOf(text: string, secrets: readonly string[], length = FRAGMENT): boolean {
  const words = text.toLowerCase();
  return secrets.some((secret) => {
    const lowered = secret.toLowerCase();
    for (let index = 0; index + length <= words.length; index++) {
      if (lowered.includes(words.slice(index, index + length))) return true;
    }
    return false;
  });
}

/** Masks all that could be a secret in a value that was refused, and so may be broken in any way. */
export function maskRefused(text: string): string {
  return maskUrls(maskJoinedEntry(maskBrokenUrl(text)));
}

function maskBrokenUrl(text: string): string {
  const scheme = /^\s*[a-z][a-z\d+.-]*:\/+/i.exec(text)?.[0].length ?? 0;
  const [start, end] = [text.indexOf(':', scheme) + 1, text.lastIndexOf('@')];
  return start > 0 && end > start ? text.slice(0, start) + MASK + text.slice(end) : text;
}

/** A stray indent or a lost line break joins the next entry to a value, as in `80 password:abc`. */
function maskJoinedEntry(text: string): string {
  for (const { 0: entry, 1: name, index } of text.matchAll(
    /(?<=^|[\s,;])([a-z_][\w.-]*) *(?:=|:(?!\/)) */gi,
  )) {
    const isHostAndPort =
      entry.endsWith(':') &&
      /^\d+(?:$|[,/])/.test(text.slice(index + entry.length, index + entry.length + 7));
    if (isSecretName(name!) || !(isHostAndPort || text.startsWith(MASK, index + entry.length)))
      return text.slice(0, index + entry.length) + MASK;
  }
  return text;
}
