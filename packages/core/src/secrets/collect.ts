// Finds the secrets that a load has met, so that no one else's words can carry them out.
import type { Slot } from '../binder/slot';
import { isPlainObject, textOf, type RawNode } from '../source/nodes';
import { isSecretName, urlPasswords } from './detect';

/** The secret texts in a slot, as they were written and as they were read; longest first. */
export function secretsIn(slot: Slot, secret = false): string[] {
  const found = new Set<string>();
  visit(slot, secret, (text) => {
    found.add(text).add(text.trim()).add(JSON.stringify(text).slice(1, -1));
  });
  found.delete('');
  return [...found].sort((a, b) => b.length - a.length);
}

export function holdsSecret(slot: Slot): boolean {
  return slot.secret || secretsIn(slot).length > 0;
}

function visit(slot: Slot, inherited: boolean, add: (text: string) => void): void {
  const secret = inherited || slot.secret;
  const byName = slot.field.secret !== false;
  const addText = (text: string, isSecret: boolean): void => {
    if (isSecret) add(text);
    urlPasswords(text).flatMap(spellingsOf).forEach(add);
  };
  const addNode = (node: RawNode, isSecret: boolean): void => {
    if (node.kind === 'scalar') addText(textOf(node) ?? '', isSecret);
    else if (node.kind === 'list') node.items.forEach((item) => addNode(item, isSecret));
    else node.entries.forEach(({ key, node }) => addNode(node, isSecret || (byName && isSecretName(key))));
  };
  const addValue = (value: unknown, isSecret: boolean): void => {
    if (typeof value === 'string' || typeof value === 'number' || typeof value === 'bigint') {
      addText(String(value), isSecret);
    } else if (Array.isArray(value) || isPlainObject(value)) {
      for (const [key, each] of Object.entries(value))
        addValue(each, isSecret || (byName && isSecretName(key)));
    }
  };
  if (slot.children?.length) {
    // Text that was split into items may have been split inside a URL's password.
    for (const { node, viaFile } of slot.inputs) if (node.kind === 'scalar' && !viaFile) addNode(node, false);
    return slot.children.forEach((child) => visit(child, inherited, add));
  }
  for (const input of new Set([...slot.inputs, ...(slot.live ?? [])])) {
    if (!input.viaFile) addNode(input.node, secret || input.secret);
  }
  if (slot.shape.kind !== 'parse' || typeof slot.value !== 'object') addValue(slot.value, secret);
}

/** A URL's password as written, decoded, and in the parts that a list would make of it. */
function spellingsOf(password: string): string[] {
  const spellings = [password, ...password.split(',')];
  try {
    return [...spellings, decodeURIComponent(password)];
  } catch {
    return spellings;
  }
}
