// Finds the stores' programs on the PATH, or else installs conda-forge's builds in the user's cache.
const { spawnSync } = require('node:child_process');
const fs = require('node:fs');
const os = require('node:os');
const path = require('node:path');

const PACKAGES = {
  consul: ['consul=1.7.3'],
  'redis-server': ['redis-server=8.8.0'],
  vault: ['vault=2.0.1'],
  moto_server: ['moto=5.1.22', 'flask', 'flask-cors'],
  minio: ['minio-server=2025.01.20.14.49.07'],
  sops: ['go-sops=3.13.1'],
  'age-keygen': ['age=1.3.1'],
};

function onPath(name) {
  const files = (process.env.PATH ?? '').split(path.delimiter).map((folder) => path.join(folder, name));
  return files.find((file) => fs.statSync(file, { throwIfNoEntry: false })?.isFile());
}

/** Its installer makes `micromamba` a shell function, and names the program in `MAMBA_EXE`. */
function micromamba(name) {
  const found = onPath('micromamba') ?? process.env.MAMBA_EXE;
  if (found) return found;
  throw new Error(
    `${name} is not on the PATH, and neither is micromamba, which would install it. ` +
      'Put either there; https://mamba.readthedocs.io says how to install micromamba.',
  );
}

function install(name, folder) {
  const installer = micromamba(name);
  console.log(`Installing ${PACKAGES[name][0]} in ${folder}`);
  const args = ['create', '-y', '-q', '-p', folder, '--override-channels', '-c', 'conda-forge'];
  // A download can fail once.
  for (let tries = 0; tries < 2; tries++) {
    fs.rmSync(folder, { recursive: true, force: true });
    const { status } = spawnSync(installer, [...args, ...PACKAGES[name]], { stdio: 'inherit' });
    if (status === 0) return;
  }
  throw new Error(`micromamba could not install ${PACKAGES[name][0]}; put ${name} on the PATH instead`);
}

/** The absolute path of a program. */
function program(name) {
  const found = onPath(name);
  if (found) return found;
  const cache = process.env.XDG_CACHE_HOME || path.join(os.homedir(), '.cache');
  const folder = path.join(cache, 'classconf', PACKAGES[name][0].replace('=', '-'));
  // Written last, so an install that was cut short is done again.
  const finished = path.join(folder, '.finished');
  if (!fs.existsSync(finished)) {
    install(name, folder);
    fs.writeFileSync(finished, '');
  }
  return path.join(folder, 'bin', name);
}

module.exports = { PROGRAMS: Object.keys(PACKAGES), program };
