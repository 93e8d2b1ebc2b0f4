// From arguments to an exit code.
import { CommanderError } from 'commander';
import type { Environ, Issue } from 'classconf/core';
import type { Target } from '../load/subject';
import type { ModuleOptions } from '../module/load';
import { defaultModule, locate, namesModule, type ModuleReference } from '../module/locate';
import { UsageError } from '../usage-error';
import { BAD_CONFIGURATION, BAD_USAGE, OK, type Action } from './call';
import { SHELLS, usageOf } from './commands';
import { setAction, unsetAction } from './editing';
import { completionAction, docsAction, initAction, schemaAction } from './generating';
import { parse, type Parsed } from './parser';
import { checkAction, diffAction, explainAction, printAction } from './reading';
import { Terminal, type Stream } from './terminal';
import { errorLines, noticeLines, warningLines } from './views';

/** What the command takes from its process. */
export interface Surroundings {
  version: string;
  environ: Environ;
  stdout: Stream;
  stderr: Stream;
  readInput(): string;
  loadModule(reference: ModuleReference, options: ModuleOptions): Promise<Target>;
}

/** Each command's action, and the least and the most operands that it takes after the module. */
const ACTIONS: Record<string, [Action, number, number]> = {
  check: [checkAction, 0, 0],
  explain: [explainAction, 0, 1],
  print: [printAction, 0, 0],
  init: [initAction, 0, 0],
  docs: [docsAction, 0, 0],
  schema: [schemaAction, 0, 0],
  set: [setAction, 0, Infinity],
  unset: [unsetAction, 1, Infinity],
  diff: [diffAction, 2, 2],
  completion: [completionAction, 1, 1],
};

/** These pass what follows `--` on to the application's own source of arguments. */
const LOADING = ['check', 'explain', 'print'];

export async function run(all: readonly string[], surroundings: Surroundings): Promise<number> {
  const { environ, version, readInput } = surroundings;
  const [out, err] = [new Terminal(surroundings.stdout, environ), new Terminal(surroundings.stderr, environ)];
  try {
    const end = LOADING.includes(all[0]!) && all.includes('--') ? all.indexOf('--') : all.length;
    const argv = all.slice(end + 1);
    const parsed = parse(all.slice(0, end), version, out, err);
    const { flags } = parsed;
    const [module, operands] = splitModule(parsed);
    const said = new Set<string>();
    const onWarning = (issue: Issue): void => {
      if (!said.has(JSON.stringify(issue))) err.lines(warningLines(issue, err));
      said.add(JSON.stringify(issue));
    };
    const note = (message: string): void => err.lines(noticeLines('note', message, err));
    const { config: configPath, envFile: envFiles, profile, identifier, tsconfig } = flags;
    // The process's environment is only the default: a module may load with one of its own.
    const ownEnviron = environ === process.env ? undefined : environ;
    return await ACTIONS[parsed.command.name]![0]({
      ...{ operands, flags, environ, out, err, readInput },
      inputs: { configPath, envFiles, profile, identifier, argv, onWarning, environ: ownEnviron },
      get hasModule() {
        return module !== undefined || defaultModule(process.cwd()) !== undefined;
      },
      target: () => surroundings.loadModule(locate(module, process.cwd()), { tsconfig, argv, note }),
    });
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? OK : BAD_USAGE;
    err.lines(errorLines(error, err));
    return error instanceof UsageError ? BAD_USAGE : BAD_CONFIGURATION;
  }
}

function splitModule({ command, operands: given }: Parsed): [module: string | undefined, operands: string[]] {
  const [, least, most] = ACTIONS[command.name]!;
  const isShellFirst = command.name === 'completion' && SHELLS.some((shell) => shell === given[0]);
  const all = isShellFirst ? given.toReversed() : given;
  const hasModule = all.length > most || (all.length > 0 && namesModule(all[0]!, process.cwd()));
  const operands = all.slice(hasModule ? 1 : 0);
  if (operands.length >= least && operands.length <= most) return [hasModule ? all[0] : undefined, operands];
  const usage = `classconf ${command.name} ${usageOf(command)}`;
  throw new UsageError(`Too ${operands.length < least ? 'few' : 'many'} arguments. Usage: ${usage}`);
}
