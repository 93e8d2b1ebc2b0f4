import { Setting, type SettingsClass } from 'classconf';

export interface Remark {
  line: number;
  text: string;
  /** Makes the tool exit with 1. */
  fails: boolean;
}

/** A plugin brings its own class of settings, which the tool mounts at `plugins.NAME`. */
export interface Plugin<S extends object = object> {
  name: string;
  doc: string;
  settings: SettingsClass<S>;
  inspect(lines: string[], settings: S): Remark[];
}

class LongLinesSettings {
  @Setting({ type: 'integer', doc: 'The most characters that a line may have.' })
  limit = 120;

  @Setting({ doc: 'Exit with 1 if a line is longer.' })
  fail = false;
}

const longLines: Plugin<LongLinesSettings> = {
  name: 'longLines',
  doc: 'Points out long lines.',
  settings: LongLinesSettings,
  inspect: (lines, { limit, fail }) =>
    lines.flatMap(({ length }, index) =>
      length > limit ? { line: index + 1, text: `has ${length} characters, over ${limit}`, fails: fail } : [],
    ),
};

export const plugins: Plugin[] = [longLines];
