#!/usr/bin/env node
import fs from 'node:fs';
import { createRequire } from 'node:module';
import path from 'node:path';
import { main } from './program/main';

const MANIFEST = path.resolve(__dirname, '../../../package.json');

/** A manager works only with the copy of classconf that made it, so a global command hands over to the project's. */
function projectCommand(): string | undefined {
  try {
    const manifest = createRequire(path.resolve('package.json')).resolve('classconf/package.json');
    const command = path.resolve(manifest, '..', JSON.parse(fs.readFileSync(manifest, 'utf8')).bin.classconf);
    return fs.realpathSync(command) === __filename ? undefined : command;
  } catch {
    return undefined;
  }
}

const other = projectCommand();
if (other) require(other);
else main(require(MANIFEST).version);
