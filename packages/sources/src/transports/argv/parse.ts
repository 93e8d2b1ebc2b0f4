// Reads a list of arguments. An argument that nothing takes may be a secret, so no issue quotes one.
import { builtInsOf, type BuiltIn } from './built-in';
import { commandName, isSwitch, outwards, pathOf, type Scope } from './flags';
import { nameIn } from './names';
import { findCommand, findTarget, isFlagFor, targetOf, unknownName, type Target } from './resolve';
import { Typed } from './typed';

type Meaning = { target: Target; negated?: boolean } | { builtIn: BuiltIn };

/** Not `-`, which names standard input, nor a negative number. */
export const looksLikeFlag = (argument: string): boolean => /^-(?!$|\.?\d)/.test(argument);

export class Parser {
  readonly typed: Typed;
  wantsHelp = false;
  #next = 0;
  #position = 0;

  constructor(
    root: Scope,
    private readonly argv: readonly string[],
    private readonly options: Parameters<typeof builtInsOf>[1],
  ) {
    this.typed = new Typed(root);
    let ended = false;
    while (this.#next < argv.length) {
      const argument = argv[this.#next++]!;
      if (ended) this.#positional(argument);
      else if (argument === '--') ended = true;
      else if (looksLikeFlag(argument)) this.#flag(argument);
      else this.#word(argument);
    }
  }

  #flag(argument: string): void {
    const tokens = this.#tokens(argument);
    // In `-xsecret`, the letters after an unknown one are no flags.
    const strange = tokens.find(({ meaning }) => !meaning);
    if (strange) return this.#unknown(tokens[0] === strange ? argument : strange.key, argument.includes('='));
    for (const { key, value, meaning } of tokens) this.#use(meaning!, key, value);
  }

  #tokens(argument: string): { key: string; value?: string; meaning?: Meaning }[] {
    const { parseArgs } = require('node:util') as typeof import('node:util');
    const letters = argument.startsWith('--') ? [] : (argument.match(/[a-z]/gi) ?? []);
    const valued = letters.filter((letter) => takesValue(this.#short(letter)));
    const options = Object.fromEntries(valued.map((short) => [short, { type: 'string' as const, short }]));
    const { tokens } = parseArgs({ args: [argument], options, strict: false, tokens: true });
    return tokens.map((token) => {
      if (token.kind !== 'option') return { key: '-' };
      const { rawName: key, name, value } = token;
      if (key.startsWith('--')) return { key, value, meaning: this.#long(name) };
      return { key, value: value?.replace(/^=/, ''), meaning: this.#short(name) };
    });
  }

  #long(name: string): Meaning | undefined {
    const { scope } = this.typed;
    const target = findTarget(scope, name);
    if (target && isFlagFor(target, name)) return { target };
    const builtIn = this.#builtIns().find(({ long }) => long === name);
    if (builtIn) return { builtIn };
    const positive = /^no-(.+)/.exec(name)?.[1];
    const negated = positive === undefined ? undefined : findTarget(scope, positive);
    return negated && isSwitch(negated.flag.shape) && isFlagFor(negated, positive!)
      ? { target: negated, negated: true }
      : undefined;
  }

  #short(letter: string): Meaning | undefined {
    const flag = outwards(this.typed.scope)
      .flatMap(({ flags }) => flags)
      .find(({ short, offered }) => offered && short === letter);
    if (flag) return { target: targetOf(flag) };
    const builtIn = this.#builtIns().find(({ short }) => short === letter);
    return builtIn && { builtIn };
  }

  #builtIns(): BuiltIn[] {
    return builtInsOf(this.typed.scope, this.options);
  }

  #use(meaning: Meaning, key: string, inline: string | undefined): void {
    const { typed } = this;
    const value = (): string | undefined => inline ?? this.#takeIf((next) => !looksLikeFlag(next));
    if ('builtIn' in meaning) {
      if (meaning.builtIn.role === 'help') this.wantsHelp = true;
      else typed.addConfig(key, value());
      return;
    }
    const { target, negated } = meaning;
    if (negated && inline !== undefined) {
      typed.issues.push({ code: 'type', path: pathOf(target.flag.steps), key, message: 'takes no value' });
    } else if (negated) {
      typed.add(target, key, 'false');
    } else if (isSwitch(target.flag.shape)) {
      // `--debug false` must not turn it on.
      typed.add(target, key, inline ?? this.#takeIf((next) => /^(true|false)$/i.test(next)) ?? 'true');
    } else {
      const text = value();
      if (text !== undefined) return typed.add(target, key, text);
      typed.lacksValue(target.flag, key);
      this.#takeIf((next) => looksLikeFlag(next) && !this.#isKnown(next));
    }
  }

  /** What follows may be its value, and must not be reported, nor land in another setting. */
  #unknown(argument: string, hasValue: boolean): void {
    const { scope, issues } = this.typed;
    const builtIn = this.#builtIns().flatMap(({ long }) => (long ? `--${long}` : []));
    issues.push(unknownName(scope, argument, builtIn));
    if (hasValue) return;
    const isSetting = findTarget(scope, nameIn(argument).slice(2)) !== undefined;
    this.#takeIf((next) => !this.#isKnown(next) && (isSetting || !next.startsWith('--')));
  }

  #isKnown(argument: string): boolean {
    if (!looksLikeFlag(argument)) return findCommand(this.typed.scope, argument) !== undefined;
    return argument === '--' || this.#tokens(argument).every(({ meaning }) => meaning);
  }

  #word(word: string): void {
    const { typed } = this;
    const command = findCommand(typed.scope, word);
    if (command) {
      typed.scope = command;
      this.#position = 0;
      return;
    }
    const [, name, text = ''] = /^([^=\s]+)=(.*)$/s.exec(word) ?? [];
    const target = name === undefined ? undefined : findTarget(typed.scope, name);
    if (target?.flag.offered) return typed.add(target, name!, text);
    // Base64 ends in `=`, and is no name.
    const isAssignment = name !== undefined && nameIn(word) === name && /^[^=]/.test(text);
    if (!target && typed.addPositional(typed.scope, this.#position++, word)) return;
    if (target || isAssignment) this.#unknown(word, true);
    else this.#stray(word);
  }

  #positional(word: string): void {
    if (!this.typed.addPositional(this.typed.scope, this.#position++, word)) this.#stray(word);
  }

  #stray(word: string): void {
    const among = this.typed.scope.commands.map(commandName);
    const message =
      among.length > 0 ? `has no such command (it has ${among.join(', ')})` : 'takes no such argument';
    const path = this.typed.command ?? '';
    this.typed.issues.push({
      code: 'unknown',
      path,
      key: `#${this.#next}`,
      message,
      near: { name: word, among },
    });
  }

  #takeIf(fits: (next: string) => boolean): string | undefined {
    const next = this.argv[this.#next];
    return next !== undefined && fits(next) ? this.argv[this.#next++] : undefined;
  }
}

function takesValue(meaning: Meaning | undefined): boolean {
  if (!meaning) return false;
  return 'builtIn' in meaning ? meaning.builtIn.role === 'config' : !isSwitch(meaning.target.flag.shape);
}
