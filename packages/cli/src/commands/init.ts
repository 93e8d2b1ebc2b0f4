import type { Issue } from 'classconf/core';
import { optionsOf, templateText, type FileSourceOptions } from 'classconf/sources/internal';
import { outputFormat } from '../load/format';
import { mainFileOf, namingsOf, subjectOf, type Target, type TargetOptions } from '../load/subject';
import { groupsOf } from '../reference/entries';

/** The options of `init`. */
export interface InitOptions extends TargetOptions {
  /** By default, that of `path`, or of the manager's file, or else YAML. `dotenv` gives a `.env.example`. */
  format?: string;
  /** The file that the text is meant for. It only picks the format. */
  path?: string;
  /** The address of a JSON Schema to link to; by default, the manager's `schemaUrl`. */
  schemaUrl?: string;
  /** Told of variables in a `.env` template that the manager would not read. */
  onWarning?: (issue: Issue) => void;
}

/** A commented template with the defaults. It is made from the class alone, and holds no secret. */
export function init(target: Target, options: InitOptions = {}): string {
  const subject = subjectOf(target, options);
  const { schema, options: own } = subject.loader;
  const format = outputFormat(subject, { format: options.format, out: options.path });
  const [naming = { prefix: own.identifier }] = namingsOf(subject);
  if (format === 'dotenv' && naming.prefix === undefined) {
    const unread = groupsOf(schema)
      .flatMap(({ entries }) => entries)
      .filter(({ setting }) => setting.env.length === 0);
    const message = `without an identifier only fixed env names are read, and ${unread.length} of these settings ${unread.length === 1 ? 'has' : 'have'} none`;
    if (unread.length > 0) options.onWarning?.({ code: 'notice', path: '', message });
  }
  const file = format === 'dotenv' ? undefined : mainFileOf(subject);
  const scope = file && optionsOf<FileSourceOptions>(file).scope;
  return templateText(schema, { ...naming, format, scope, schemaUrl: options.schemaUrl ?? own.schemaUrl });
}
