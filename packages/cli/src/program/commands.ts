// The commands and their options, as data: the parser, the help and the completion scripts are made from it.

export interface OptionSpec {
  /** Without the dashes. */
  long: string;
  /** What it takes, if anything. `file` completes files. */
  value?: string;
  choices?: readonly string[];
  help: string;
}

export interface CommandSpec {
  name: string;
  help: string;
  /** What follows the module, for the help. */
  operands?: string;
  /** What completes an operand, besides files. */
  completes?: 'paths' | 'assignments' | 'shells';
  options: readonly OptionSpec[];
  examples: readonly string[];
}

export const SHELLS = ['bash', 'zsh', 'fish'] as const;

const MODULE: OptionSpec[] = [
  { long: 'identifier', value: 'prefix', help: "for a class: its variables' prefix" },
  { long: 'tsconfig', value: 'file', help: 'compile with this one, not the nearest' },
];
const CONFIG: OptionSpec = { long: 'config', value: 'file', help: "use this file in place of the manager's" };
const ENV_FILE: OptionSpec = { long: 'env-file', value: 'file', help: 'use this .env file; may be repeated' };
const INPUTS = [CONFIG, ENV_FILE, { long: 'profile', value: 'name', help: 'use this profile' }];
const JSON_OUTPUT: OptionSpec = { long: 'json', help: 'print JSON' };
const REVEAL: OptionSpec = { long: 'reveal', help: 'show secrets' };
const FORMAT: OptionSpec = {
  long: 'format',
  value: 'name',
  choices: ['yaml', 'toml', 'json', 'ini', 'dotenv'],
  help: "yaml, toml, json, ini, dotenv, or the manager's own",
};
const OUT: OptionSpec = { long: 'out', value: 'file', help: 'write to this file' };
const CHECK: OptionSpec = { long: 'check', help: 'write nothing, and fail if the file is stale' };

const OWN: CommandSpec[] = [
  {
    name: 'check',
    help: 'load the settings and list every problem',
    options: [
      ...INPUTS,
      JSON_OUTPUT,
      { long: 'github', help: 'print annotations for GitHub Actions' },
      { long: 'strict', help: 'fail on warnings too' },
    ],
    examples: ['check src/settings.ts --config production.yaml', 'check --github --strict'],
  },
  {
    name: 'explain',
    help: "show each setting's value, its origin and what it shadows",
    operands: '[path]',
    completes: 'paths',
    options: [...INPUTS, JSON_OUTPUT, REVEAL],
    examples: ['explain src/settings.ts database', 'explain port -- --port 80'],
  },
  {
    name: 'print',
    help: 'print the effective settings',
    options: [...INPUTS, FORMAT, REVEAL],
    examples: ['print src/settings.ts --format json'],
  },
  {
    name: 'init',
    help: 'print a commented template, or a .env.example',
    options: [
      FORMAT,
      OUT,
      { long: 'force', help: 'replace the file if it exists' },
      CHECK,
      { long: 'schema-url', value: 'url', help: 'link to this JSON Schema' },
    ],
    examples: ['init src/settings.ts --out config.yaml', 'init --out .env.example --check'],
  },
  {
    name: 'docs',
    help: 'print a Markdown reference of the settings',
    options: [
      { long: 'update', value: 'file', help: 'rewrite the marked part of this file' },
      CHECK,
      { long: 'heading-level', value: 'level', help: "of the sections' headings (default: 2)" },
    ],
    examples: ['docs src/settings.ts --update README.md', 'docs --update README.md --check'],
  },
  {
    name: 'schema',
    help: 'print a JSON Schema for editors',
    options: [{ long: 'complete', help: 'the file must have every required setting' }],
    examples: ['schema src/settings.ts > config.schema.json'],
  },
  {
    name: 'set',
    help: 'change values in the file, and nothing else in it',
    operands: '<path=value...>',
    completes: 'assignments',
    options: [
      ...INPUTS,
      { long: 'stdin', value: 'path', help: "read this setting's value from standard input" },
    ],
    examples: [
      "set src/settings.ts port=80 'servers[0].host=a'",
      'set --stdin database.password < password.txt',
    ],
  },
  {
    name: 'unset',
    help: 'remove values from the file',
    operands: '<path...>',
    completes: 'paths',
    options: INPUTS,
    examples: ['unset src/settings.ts port database.poolSize'],
  },
  {
    name: 'diff',
    help: 'show the settings that differ between two files or profiles',
    operands: '<a> <b>',
    options: [
      { ...CONFIG, help: "the profiles' base file" },
      ENV_FILE,
      JSON_OUTPUT,
      REVEAL,
      { long: 'exit-code', help: 'exit with 1 if they differ' },
    ],
    examples: ['diff src/settings.ts old.yaml new.toml', 'diff staging production'],
  },
  {
    name: 'completion',
    help: 'print a completion script for bash, zsh or fish',
    operands: '<shell>',
    completes: 'shells',
    options: [],
    examples: ['completion src/settings.ts bash'],
  },
];

export const COMMANDS: readonly CommandSpec[] = OWN.map((command) => ({
  ...command,
  options: [...command.options, ...MODULE],
}));

/** What follows a command's name. */
export function usageOf({ operands }: CommandSpec): string {
  return operands ? `[module] ${operands}` : '[module]';
}
