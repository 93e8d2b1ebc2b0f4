import { ConfigError } from 'classconf';
import { commanderSource, dump } from 'classconf/sources';
import { Command } from 'commander';
import { count } from './count';
import { manager, PROFILE_VARIABLE } from './settings';

const program = new Command('tally')
  .description('Counts lines.')
  .option('--profile <name>', `Also read tally.NAME.yaml. (env: ${PROFILE_VARIABLE})`)
  .configureHelp({ showGlobalOptions: true });

function loadSettings() {
  const { profile = process.env[PROFILE_VARIABLE] } = program.opts<{ profile?: string }>();
  return manager.load({ environ: { ...process.env, [PROFILE_VARIABLE]: profile } });
}

// Its arguments, flags and description come from the section of the same name.
program.command('count').action(() => {
  const settings = loadSettings();
  const results = count(settings.count!, settings.maxSize);
  if (results.some(({ remarks }) => remarks.some(({ fails }) => fails))) process.exitCode = 1;
  if (settings.output === 'json') return console.log(JSON.stringify(results));
  for (const { file, lines, remarks } of results) {
    console.log(`${String(lines).padStart(6)} ${file}`);
    for (const { line, text } of remarks) console.log(`       line ${line} ${text}`);
  }
});

program
  .command('settings')
  .description('Print the global settings in force.')
  .action(() => void process.stdout.write(dump(loadSettings(), 'yaml')));

manager.sources.add(commanderSource(program, manager));

try {
  program.parse();
} catch (error) {
  const isUsers = error instanceof ConfigError || (error as NodeJS.ErrnoException).code === 'ENOENT';
  if (!isUsers) throw error;
  console.error((error as Error).message);
  process.exitCode = 2;
}
