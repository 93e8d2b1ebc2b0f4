// Declares flags on a commander program, and listens for those that are typed.
import type { Command } from 'commander';
import { builtInsOf, namesOf } from './built-in';
import { descriptionOf, placeholderOf, type Naming } from './describe';
import { commandName, isFixed, isSwitch, outwards, spell, type Flag, type Scope } from './flags';
import { addArguments, addCommand, CONFIG_DOC, isOnByDefault, negationDoc } from './help';
import { nameIn } from './names';
import type { FlagSourceOptions } from './options';
import { looksLikeFlag } from './parse';
import { targetOf } from './resolve';
import { Typed } from './typed';

/** Members that every commander has, though its types leave them out. */
type Program = Command & { rawArgs: string[]; unknownOption(argument: string): void };

export class Wiring {
  readonly #program: Program;
  readonly #unparsed: string[];
  /** For each command, how many positional arguments the application declared before ours. */
  readonly #commands = new Map<Scope, { command: Command; skipped: number }>();
  readonly #guarded = new WeakSet<Command>();
  #heard: { of: string[]; events: ((typed: Typed) => void)[] };

  constructor(
    program: Command,
    private readonly root: Scope,
    options: FlagSourceOptions,
    private readonly naming: Naming,
  ) {
    this.#program = program as Program;
    this.#unparsed = this.#program.rawArgs;
    this.#heard = { of: this.#unparsed, events: [] };
    for (const config of builtInsOf(root, { ...options, help: false })) {
      const key = namesOf(config).split(' ').at(-1)!;
      const find = (): Command['options'][number] | undefined =>
        program.options.find(({ long, short }) => long === key || short === key);
      if (!find()) program.option(`${namesOf(config)} <file>`, CONFIG_DOC);
      this.#listen(program, find()!.name(), (typed, path) => typed.addConfig(key, path));
    }
    this.#addScope(program, root);
    this.#guard(program);
    program.hook('preSubcommand', () => this.#guard(program));
  }

  /** What the last parse found, or `undefined` before the first. */
  typed(): Typed | undefined {
    if (this.#program.rawArgs === this.#unparsed) return undefined;
    const typed = new Typed(this.root);
    for (const event of this.#events()) event(typed);
    const { command, skipped } = this.#commands.get(typed.scope)!;
    // Where a command of the application's own was chosen, the arguments are its own too.
    const isOthers = command.commands.some((each) =>
      [each.name(), ...each.aliases()].includes(command.args[0]!),
    );
    const words = isOthers ? [] : command.args.slice(skipped);
    words.forEach((word, position) => typed.addPositional(typed.scope, position, word));
    return typed;
  }

  /** Each parse gives the program a new `rawArgs`, and what an earlier one heard is forgotten. */
  #events(): ((typed: Typed) => void)[] {
    if (this.#heard.of !== this.#program.rawArgs) this.#heard = { of: this.#program.rawArgs, events: [] };
    return this.#heard.events;
  }

  #listen(command: Command, name: string, event: (typed: Typed, value: string | undefined) => void): void {
    command.on(`option:${name}`, (value?: string) => {
      // commander takes the next flag for a missing value, and an error would then quote that flag's value.
      const isFlag = value !== undefined && looksLikeFlag(value) && this.#program.rawArgs.includes(value);
      this.#events().push((typed) => event(typed, isFlag ? undefined : value));
    });
  }

  #addScope(command: Command, scope: Scope): void {
    this.#commands.set(scope, { command, skipped: command.registeredArguments.length });
    addArguments(command, scope, this.naming);
    for (const flag of scope.flags) {
      if (flag.offered && flag.long !== undefined && isFixed(flag.steps)) this.#addFlag(command, scope, flag);
    }
    for (const child of scope.commands) {
      const own = command.commands.find((each) => each.name() === commandName(child));
      const subcommand = own ?? addCommand(command, child);
      if (!subcommand.description()) subcommand.description(child.steps.at(-1)!.doc ?? '');
      command.hook('preSubcommand', (_, chosen) => {
        if (chosen === subcommand) this.#events().push((typed) => (typed.scope = child));
      });
      this.#addScope(subcommand, child);
    }
  }

  #addFlag(command: Command, scope: Scope, flag: Flag): void {
    // commander gives a flag to the outermost command that has it, so an inner one needs another name.
    const outer = outwards(scope.parent).flatMap((each) => this.#commands.get(each)!.command.options);
    const long = outer.some((each) => each.long === `--${flag.long}`) ? spell(flag.steps) : flag.long!;
    const short = outer.some((each) => each.short === `-${flag.short}`) ? undefined : flag.short;
    const add = (flags: string, doc: string, hidden: boolean): void =>
      void command.addOption(command.createOption(flags, doc).hideHelp(hidden));

    add(
      namesOf({ long, short }) + placeholderOf(flag),
      descriptionOf(flag, this.naming),
      flag.setting.nested,
    );
    this.#listen(command, long, (typed, value = isSwitch(flag.shape) ? 'true' : undefined) => {
      if (value === undefined) typed.lacksValue(flag, `--${long}`);
      else typed.add(targetOf(flag), `--${long}`, value);
    });
    if (!isSwitch(flag.shape) || scope.flags.some((each) => each.long === `no-${long}`)) return;
    add(`--no-${long}`, negationDoc(long), !isOnByDefault(flag));
    this.#listen(command, `no-${long}`, (typed) => typed.add(targetOf(flag), `--no-${long}`, 'false'));
  }

  /** commander's own error for `--pasword=abc` quotes all of it. */
  #guard(command: Command): void {
    command.commands.forEach((each) => this.#guard(each));
    if (this.#guarded.has(command)) return;
    this.#guarded.add(command);
    const refuse = (command as Program).unknownOption.bind(command);
    (command as Program).unknownOption = (argument) => refuse(nameIn(argument));
  }
}
