/** Where a value came from. */
export interface Origin {
  /** The source's name, or `default`. */
  source: string;
  /** The variable, flag or store key. */
  key?: string;
  /** The file's absolute path. */
  file?: string;
  /** From 1. */
  line?: number;
  /** From 1. */
  column?: number;
}

/** What kind of problem an issue is. `deprecated` and `notice` are only ever warnings. */
export type IssueCode = 'missing' | 'unknown' | 'type' | 'invalid' | 'conflict' | 'deprecated' | 'notice';

/** One problem with the configuration. It never holds a secret. */
export interface Issue {
  /** The kind of problem. Codes are promised, and wording is not. */
  code: IssueCode;
  /** By property names, as in `servers[0].host`. */
  path: string;
  /** What is wrong, with no secret in it. */
  message: string;
  /** Where the value or key stands, if a source has it. */
  origin?: Origin;
}
