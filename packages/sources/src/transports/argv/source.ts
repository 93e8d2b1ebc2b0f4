import path from 'node:path';
import { ConfigError, type SourceContext } from 'classconf/core';
import { identity } from '../options';
import { scopeOf } from './flags';
import { helpText } from './help';
import { checkFlagOptions, type ArgumentSource, type FlagSourceOptions } from './options';
import { Parser } from './parse';

/** The options of `argvSource`. */
export interface ArgvSourceOptions extends FlagSourceOptions {
  /** Without the program's own name. By default, those of the process. */
  argv?: readonly string[];
  /** The program's name in the help; by default, its script's. */
  program?: string;
  /** What the program does, for the help. */
  description?: string;
  /** Gets the text of `--help`, in place of printing it and exiting. `false` takes the flag away. */
  help?: ((text: string) => void) | false;
}

/** What `argvSource` returns. */
export interface ArgvSource extends ArgumentSource {
  /** What `--help` prints for the command that the last load found chosen. */
  helpText(): string;
}

/** Reads command-line arguments: each setting has a flag, such as `--db.pool-size`, and only what was typed counts. */
export function argvSource(options: ArgvSourceOptions = {}): ArgvSource {
  checkFlagOptions('argv', options, ['argv', 'program', 'description', 'help']);
  const { argv, help = printAndExit } = options;
  if (argv !== undefined && !(Array.isArray(argv) && argv.every((each) => typeof each === 'string')))
    throw new ConfigError('The option argv of argvSource must be a list of strings');
  if (help !== false && typeof help !== 'function')
    throw new ConfigError('The option help of argvSource must be a function or false');
  let last: { parser: Parser; context: SourceContext } | undefined;

  function parse(context: SourceContext): Parser {
    if (last?.context.schema === context.schema) return last.parser;
    const parser = new Parser(scopeOf(context.schema, options.flags), argv ?? ownArguments(), options);
    last = { parser, context };
    if (parser.wantsHelp && help) help(source.helpText());
    return parser;
  }

  const source: ArgvSource = {
    ...identity('argv', options),
    independent: true,
    // Asked before any source is read, so `--help` works with a broken file, and creates none.
    configPath: (context) => parse(context).typed.config,
    read: (context) => parse(context).typed.layer(),
    get command() {
      return last?.parser.typed.command;
    },
    helpText() {
      if (!last) throw new ConfigError('The help is written from the classes: call load first');
      const program = options.program ?? path.parse(process.argv[1] ?? 'program').name;
      const { prefix = last.context.identifier, delimiter } = options.variables ?? {};
      return helpText(last.parser.typed.scope, { ...options, program }, { prefix, delimiter });
    },
  };
  return source;
}

/** Under `node -e` there is no script before the arguments. */
function ownArguments(): string[] {
  return process.argv.slice(
    process.execArgv.some((each) => /^(-e|-pe?|--eval|--print)(=|$)/.test(each)) ? 1 : 2,
  );
}

function printAndExit(text: string): void {
  process.stdout.write(text);
  process.exit(0);
}
