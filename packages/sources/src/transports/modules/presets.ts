import fs from 'node:fs';
import path from 'node:path';

/** A module of settings that a package offers under a name. */
export interface Preset {
  /** `moduleSource` takes it as `preset:NAME`. */
  name: string;
  /** The package that offers it. */
  package: string;
  /** The module's absolute path, with its `#export` if it names one. */
  module: string;
}

interface Manifest {
  name?: string;
  classconf?: { presets?: unknown };
}

/** Looks where Node would look for a package from this folder, so a nearer copy hides a farther one. */
export function findPresets(from: string): Preset[] {
  const packages = new Map<string, string>();
  let inProject = true;
  for (let folder = from, last = ''; folder !== last; last = folder, folder = path.dirname(folder)) {
    const project = inProject && manifestOf(folder);
    if (project) {
      inProject = false;
      packages.set(project.name ?? path.basename(folder), folder);
    }
    const modules = path.join(folder, 'node_modules');
    for (const name of packageNames(modules)) {
      if (!packages.has(name)) packages.set(name, path.join(modules, name));
    }
  }
  const order = (preset: Preset): string => `${preset.name}\0${preset.package}`;
  return [...packages]
    .flatMap(([name, folder]) => presetsOf(name, folder))
    .sort((a, b) => (order(a) < order(b) ? -1 : 1));
}

function presetsOf(owner: string, folder: string): Preset[] {
  const presets = manifestOf(folder)?.classconf?.presets;
  if (typeof presets !== 'object' || presets === null) return [];
  return Object.entries(presets).flatMap(([name, module]) =>
    typeof module === 'string' ? { name, package: owner, module: path.join(folder, module) } : [],
  );
}

function packageNames(folder: string): string[] {
  return namesIn(folder).flatMap((name) =>
    name.startsWith('@') ? namesIn(path.join(folder, name)).map((inner) => `${name}/${inner}`) : name,
  );
}

function namesIn(folder: string): string[] {
  try {
    return fs.readdirSync(folder).filter((name) => !name.startsWith('.'));
  } catch {
    return [];
  }
}

/** One broken package must not hide the presets of the others. */
function manifestOf(folder: string): Manifest | undefined {
  try {
    return JSON.parse(fs.readFileSync(path.join(folder, 'package.json'), 'utf8').trimStart()) as Manifest;
  } catch {
    return undefined;
  }
}
