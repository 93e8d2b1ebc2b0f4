import { templateText } from 'classconf/sources/internal';
import { outputFormat } from '../load/format';
import { namingsOf, subjectOf, type Target, type TargetOptions } from '../load/subject';

/** The options of `init`. */
export interface InitOptions extends TargetOptions {
  /** By default, that of `path`, or of the manager's file, or else YAML. `dotenv` gives a `.env.example`. */
  format?: string;
  /** The file that the text is meant for. It only picks the format. */
  path?: string;
  /** The address of a JSON Schema to link to; by default, the manager's `schemaUrl`. */
  schemaUrl?: string;
}

/** A commented template with the defaults. It is made from the class alone, and holds no secret. */
export function init(target: Target, options: InitOptions = {}): string {
  const subject = subjectOf(target, options);
  const { schema, options: own } = subject.loader;
  const format = outputFormat(subject, { format: options.format, out: options.path });
  const [naming = { prefix: own.identifier }] = namingsOf(subject);
  return templateText(schema, { ...naming, format, schemaUrl: options.schemaUrl ?? own.schemaUrl });
}
