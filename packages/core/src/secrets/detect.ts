import { wordsOf } from '../schema/names';

export const MASK = '***';

const SECRET_WORD =
  /(?:^| )(?:\w*password|passwd|pass|pwd|secret|token|credentials|(?:api|private|secret|access|signing|encryption) ?key)$/;

/** Whether a name such as `dbPassword` or `API_KEY` says that its value is secret. */
export function isSecretName(name: string): boolean {
  return /pass|pwd|secret|token|credentials|key/i.test(name) && SECRET_WORD.test(wordsOf(name).join(' '));
}

/** Replaces the password of each URL in a text, whether it stands before the host or in the query. */
export function maskUrls(text: string, replace: (password: string) => string = () => MASK): string {
  if (!text.includes('://')) return text;
  return text
    .split(/(?<=:\/\/)/)
    .map((part, index, parts) =>
      index === 0
        ? part
        : part.replace(/^\S+/, (url) =>
            maskAfterScheme(url, /(?:http|ws)s?:..$/i.test(parts[index - 1]!), replace),
          ),
    )
    .join('');
}

function maskAfterScheme(url: string, isWeb: boolean, replace: (password: string) => string): string {
  // People don't escape passwords, so one runs to the last @, unless it reads as a port and a path.
  const [start, end] = [url.indexOf(':') + 1, url.lastIndexOf('@')];
  const password =
    start > 0 && end > start && !/[/?#[]/.test(url.slice(0, start)) ? url.slice(start, end) : '';
  const isPath = readsAsPortAndPath(url.slice(0, start - 1), password, url.slice(end + 1), isWeb);
  const masked = password === '' || isPath ? url : url.slice(0, start) + replace(password) + url.slice(end);
  return masked.replace(/([?&;])([\w-]+)=([^&;]+)/g, (pair, mark: string, name: string, value: string) =>
    isSecretName(name) ? `${mark}${name}=${replace(value)}` : pair,
  );
}

/** `reg.example:5000/app@v1` has no password, and `app:12/abc@db` may have one. */
function readsAsPortAndPath(before: string, middle: string, after: string, isWeb: boolean): boolean {
  if (/^\d+(?:\/[^?]*)?\?[\w-]+=/.test(middle)) return true;
  if (!/^\d+\//.test(middle)) return false;
  return isWeb || /[.@]|^localhost$/.test(before) || middle.endsWith('/') || /^sha\d+:/.test(after);
}

export function urlPasswords(text: string): string[] {
  const passwords: string[] = [];
  maskUrls(text, (password) => {
    passwords.push(password);
    return password;
  });
  return passwords;
}
