import { normalize, type RawEntry, type RawNode } from 'classconf/core/internal';
import { lineStart } from '../syntax';
import { checkVariableName, dotenvDoubleQuoted, dotenvValue } from '../writers/dotenv';
import type { Draft, Editor } from './editor';
import { afterCommentedKey, afterOwnComments, insertLines, lineAt, removeLines } from './lines';
import { nested, type Key } from './target';
import { replaceText } from './untyped';

/** The form in which variables' names are compared. `A__BC` and `AB__C` are two. */
export function variableSpelling(name: string): string {
  return name.includes('__') ? name.split(/__+/).map(normalize).join('__') : name.toLowerCase();
}

export class DotenvEditor implements Editor {
  private readonly entries: readonly RawEntry[];

  constructor(
    private readonly draft: Draft,
    root: RawNode | undefined,
  ) {
    this.entries = root?.kind === 'map' ? root.entries : [];
  }

  replace([name]: readonly Key[], value: unknown): Iterable<string> {
    const { node } = this.entries.find(({ key }) => key === name)!;
    return replaceText(this.draft, node, value, { usual: dotenvValue, doubleQuoted: dotenvDoubleQuoted });
  }

  *insert(_: readonly Key[], missing: readonly Key[], value: unknown): Iterable<string> {
    const { draft } = this;
    const name = String(missing[0]);
    checkVariableName(name);
    const relative = this.closestRelative(name);
    const model = relative ?? this.entries.at(-1);
    const exported = model && /^export\s/.test(lineAt(draft.text, lineStart(draft.text, model.start!)));
    const line = `${exported ? 'export ' : ''}${name}=${dotenvValue(nested(missing.slice(1), value))}`;
    const commented = afterCommentedKey(
      draft.text,
      0,
      (other) => variableSpelling(other) === variableSpelling(name),
    );
    if (commented !== undefined) yield insertLines(draft, commented, line);
    yield insertLines(
      draft,
      relative ? afterOwnComments(draft.text, relative.node.end!) : draft.text.length,
      line,
    );
  }

  *remove([name]: readonly Key[]): Iterable<string> {
    const { start, node } = this.entries.find(({ key }) => key === name)!;
    yield removeLines(this.draft.text, [{ start: start!, end: node.end! }]);
  }

  /** The last of the variables whose names start with the most of the same words. */
  private closestRelative(name: string): RawEntry | undefined {
    const words = name.split(/_+/);
    let [closest, most]: [RawEntry | undefined, number] = [undefined, 1];
    for (const entry of this.entries) {
      const shared = [...entry.key.split(/_+/), null].findIndex((word, index) => word !== words[index]);
      if (shared >= most) [closest, most] = [entry, shared];
    }
    return closest;
  }
}
