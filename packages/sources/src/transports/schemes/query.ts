import { ConfigError } from 'classconf/core';

const FLAGS = ['optional', 'forcePathStyle'];

/** The options in a URL's query. An error quotes no value, and no name that might be the end of a password. */
export function queryOptions(query: string, own: readonly string[]): Record<string, unknown> {
  const allowed = ['name', 'unknownKeys', ...own];
  const options: Record<string, unknown> = {};
  for (const [name, text] of new URLSearchParams(query)) {
    if (!allowed.includes(name)) throw new ConfigError(`has an option that is none of ${allowed.join(', ')}`);
    if (name in options) throw new ConfigError(`gives ${name} twice`);
    options[name] = valueOf(name, text);
  }
  return options;
}

function valueOf(name: string, text: string): unknown {
  if (FLAGS.includes(name)) {
    // A bare `?optional` is true.
    if (!/^(|true|false|1|0)$/.test(text)) throw new ConfigError(`must give ${name} as true or false`);
    return text !== 'false' && text !== '0';
  }
  return name.endsWith('Ms') ? Number(text || NaN) : text;
}
