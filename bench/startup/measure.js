// Runs programs as processes, in turn, and checks each one's result.
const assert = require('node:assert');
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const path = require('node:path');
const { ROWS } = require('./programs');
const { workload } = require('./workload');

const CACHE = path.join(__dirname, '..', '.cache');

// The usage is read first, so that printing the result counts for no row.
const REPORT = `
const usage = process.resourceUsage();
console.log(JSON.stringify({ cpuMs: (usage.userCPUTime + usage.systemCPUTime) / 1000, peakMb: usage.maxRSS / 1024, settings }));`;

/** Writes a row's program for a number of settings, and gives a function that runs it once. */
function prepare(name, count, { then = REPORT, env = {} } = {}) {
  const work = workload(count);
  const { program, files, baseline, esm } = ROWS[name];
  fs.mkdirSync(CACHE, { recursive: true });
  const cwd = fs.mkdtempSync(path.join(CACHE, `${name.replace(/\W+/g, '-')}-${count}-`));
  const main = esm ? 'main.mjs' : 'main.js';
  const all = { 'default.yaml': work.yaml, [main]: program(work) + then, ...files?.(work) };
  for (const [file, text] of Object.entries(all)) fs.writeFileSync(path.join(cwd, file), text);
  const expected = work.tree((setting) => (baseline ? setting.inFile : setting.value));

  return () => {
    // Nothing is inherited: a variable such as NODE_EXTRA_CA_CERTS would swamp the figures.
    const options = { cwd, env: { ...work.env, ...env }, encoding: 'utf8', maxBuffer: Infinity };
    const { status, stdout, stderr } = spawnSync(process.execPath, [main], options);
    assert.equal(status, 0, `${name} failed:\n${stderr}`);
    const { settings, ...figures } = JSON.parse(stdout);
    assert.deepStrictEqual(settings, expected, `${name} gave wrong settings`);
    return figures;
  };
}

/** Interleaves the runs, so that a busy moment hits all alike. Gives each figure's values, one a round. */
function measure(runs, rounds) {
  const samples = runs.map(() => []);
  for (let round = 0; round < rounds; round++) runs.forEach((run, index) => samples[index].push(run()));
  return samples.map((results) =>
    Object.fromEntries(
      Object.keys(results[0]).map((figure) => [figure, results.map((each) => each[figure])]),
    ),
  );
}

const cleanUp = () => fs.rmSync(CACHE, { recursive: true, force: true });

module.exports = { cleanUp, measure, prepare };
