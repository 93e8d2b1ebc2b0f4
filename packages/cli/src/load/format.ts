import { messageOf, type Format } from 'classconf/core/internal';
import { formatFor, optionsOf, type FileSourceOptions } from 'classconf/sources/internal';
import { UsageError } from '../usage-error';
import { mainFileOf, type Subject } from './subject';

/** The format that is asked for, else that of the file to write, else the one that the manager reads, else YAML. */
export function outputFormat(
  subject: Subject,
  { format, out, configPath }: { format?: string; out?: string; configPath?: string },
): string | Format {
  // The manager's `fileFormats` limits what it reads, and a `.env.example` is not for it to read.
  const { formats, formatHint, fileFormats, defaultFile } = subject.loader.options;
  const find = (path: string, name?: string | Format): string | Format => {
    const found = formatFor({ path, format: name }, { formats, formatHint });
    return 'parse' in found ? found : found.name;
  };
  if (format !== undefined || out !== undefined) {
    try {
      return find(format === undefined ? out! : 'format', format);
    } catch (error) {
      const reason = messageOf(error).replace(/^format: t/, 'T');
      throw new UsageError(reason.replace(', and no format or formatHint is given; use', '; give --format'));
    }
  }
  const own = mainFileOf(subject);
  try {
    const { paths, format: named } = own ? optionsOf<FileSourceOptions & { paths: unknown[] }>(own) : {};
    return find(configPath ?? String(paths?.[0] ?? defaultFile ?? ''), named);
  } catch {
    return find('', fileFormats?.[0] ?? 'yaml');
  }
}
