import type { Environ } from 'classconf/core';
import type { InputOptions } from '../load/inputs';
import type { Target } from '../load/subject';
import type { Terminal } from './terminal';

/** The options of all commands, as commander names them. */
export interface Flags
  extends
    Partial<
      Record<'json' | 'github' | 'strict' | 'reveal' | 'force' | 'check' | 'complete' | 'exitCode', true>
    >,
    Partial<Record<'config' | 'profile' | 'identifier' | 'tsconfig' | 'format' | 'out', string>>,
    Partial<Record<'schemaUrl' | 'update' | 'headingLevel' | 'stdin', string>> {
  envFile?: string[];
}

/** One run of a command. */
export interface Call {
  /** Without the module. */
  operands: string[];
  flags: Flags;
  inputs: InputOptions;
  environ: Environ;
  /** False where neither the arguments nor package.json name one. */
  hasModule: boolean;
  /** Loads the module. It is slow, so a command checks its usage first. */
  target(): Promise<Target>;
  readInput(): string;
  /** For data. */
  out: Terminal;
  /** For messages. */
  err: Terminal;
}

export const OK = 0;
export const BAD_CONFIGURATION = 1;
export const BAD_USAGE = 2;

/** Gives the exit code. */
export type Action = (call: Call) => Promise<number>;
