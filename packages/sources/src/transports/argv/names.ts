// How a setting's name is spelt on the command line.

/** `poolSize` is `pool-size`, and `localIPAddress` is `local-ip-address`. */
export function kebab(name: string): string {
  return name
    .replace(/([a-z\d])([A-Z])|([A-Z])(?=[A-Z][a-z]{2})/g, '$1$3-$2')
    .toLowerCase()
    .replace(/[-_.\s]+/g, '-')
    .replace(/^-|-$/g, '');
}

/** As in every source, case, `_` and `-` don't count. */
export function sameName(a: string, b: string): boolean {
  const comparable = (name: string): string => name.toLowerCase().replace(/[-_]/g, '');
  return comparable(a) === comparable(b);
}

/** `servers[0].host` and `servers.0.host` are one path. */
export function segmentsOf(name: string): string[] {
  return name.replace(/\[(\d+)\]/g, '.$1').split('.');
}

/** An argument as far as it can be a flag's name. The rest may be a value, as in `"--token abc"`. */
export function nameIn(argument: string): string {
  return /^--/.test(argument) || !argument.startsWith('-')
    ? /^[\p{L}\p{N}_.[\]-]*/u.exec(argument)![0]
    : argument.slice(0, 2);
}
