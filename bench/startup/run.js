// Prints the tables of docs/performance.md. `--smoke` only checks that every program runs and is right.
const os = require('node:os');
const { differences, median, ratios, shown } = require('./figures');
const { cleanUp, measure, prepare } = require('./measure');
const { ROWS } = require('./programs');
const { reads, reloads } = require('./warm');

const smoke = process.argv.includes('--smoke');
const ROUNDS = smoke ? 1 : 31;
const SIZES = smoke ? [50] : [50, 500, 5000];
const [MEDIUM, LARGE, HUGE] = smoke ? [50, 50, 500] : [500, 5000, 50_000];

const ratio = (a, b) => shown(ratios(a, b), 2);
const printRow = (...cells) => console.log(`| ${cells.join(' | ')} |`);

function printHead(title, ...cells) {
  console.log(`\n${title}\n`);
  printRow(...cells);
  printRow(...cells.map(() => '---'));
}

function coldStarts() {
  const names = Object.keys(ROWS);
  const bySize = SIZES.map((size) => {
    const results = measure(
      names.map((name) => prepare(name, size)),
      ROUNDS,
    );
    return Object.fromEntries(names.map((name, index) => [name, results[index]]));
  });
  const timesFloor = (rows, name) => median(ratios(rows[name].cpuMs, rows.floor.cpuMs)).toFixed(2);
  printHead('Cold start: CPU milliseconds, and times the floor', 'Settings', ...SIZES);
  for (const name of names) {
    printRow(name, ...bySize.map((rows) => `${shown(rows[name].cpuMs)} (${timesFloor(rows, name)})`));
  }
  printHead('classconf against others', 'Settings', ...SIZES);
  const against = (label, a, b) =>
    printRow(label, ...bySize.map((rows) => ratio(rows[a].cpuMs, rows[b].cpuMs)));
  against('times convict', 'classconf', 'convict');
  against('times the limit', 'classconf', 'limit');
  against('with validators, times that limit', 'classconf, with validators', 'limit, with validators');
  printRow(
    'peak MB over the floor',
    ...bySize.map(({ classconf, floor }) => shown(differences(classconf.peakMb, floor.peakMb), 1)),
  );
}

function growth() {
  printHead('Growth: CPU milliseconds', 'Settings', LARGE, HUGE, 'Times');
  for (const name of ['classconf', 'classconf, with validators']) {
    const [large, huge] = measure([prepare(name, LARGE), prepare(name, HUGE)], Math.min(ROUNDS, 5));
    printRow(name, shown(large.cpuMs), shown(huge.cpuMs), ratio(huge.cpuMs, large.cpuMs));
  }
}

function crowdedEnvironment() {
  const env = Object.fromEntries(
    Array.from({ length: 5000 }, (_, index) => [`OTHER_VARIABLE_${index}`, 'value']),
  );
  const names = ['classconf', 'floor'];
  const results = measure(
    names.flatMap((name) => [prepare(name, MEDIUM), prepare(name, MEDIUM, { env })]),
    ROUNDS * 2 - 1,
  );
  printHead(
    `5,000 unrelated variables, at ${MEDIUM} settings: CPU milliseconds`,
    'Program',
    'Without',
    'With',
    'Added',
  );
  names.forEach((name, index) => {
    const [clean, crowded] = results.slice(index * 2).map(({ cpuMs }) => cpuMs);
    printRow(name, shown(clean, 1), shown(crowded, 1), shown(differences(crowded, clean), 1));
  });
}

function warm() {
  const rounds = Math.min(ROUNDS, 7);
  printHead('Reload: milliseconds', 'Settings', 'Reload', 'Read and parse alone', 'Times');
  for (const size of new Set([MEDIUM, LARGE])) {
    const [{ reloadMs, parseMs }] = measure(
      [prepare('classconf', size, { then: reloads(smoke ? 3 : 201) })],
      rounds,
    );
    printRow(size, shown(reloadMs, 2), shown(parseMs, 2), ratio(reloadMs, parseMs));
  }
  printHead('One read: nanoseconds', 'A plain property', 'A setting', 'A secret');
  const [{ plainNs, settingNs, secretNs }] = measure(
    [prepare('classconf', 50, { then: reads(smoke ? 1000 : 1e7) })],
    rounds,
  );
  printRow(...[plainNs, settingNs, secretNs].map((each) => shown(each, 2)));
}

console.log(
  `Node ${process.version}, ${os.availableParallelism()} cores of ${os.cpus()[0]?.model}, ${ROUNDS} rounds`,
);
try {
  for (const part of [coldStarts, growth, crowdedEnvironment, warm]) part();
} finally {
  cleanUp();
}
