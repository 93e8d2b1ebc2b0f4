import { MAX_DEPTH, TooDeep, type RawEntry, type RawNode } from '../source/nodes';

const TOKEN = /"[^"\\]*(?:\\.[^"\\]*)*"|[[\]{}]|[^\s,:[\]{}"]+/g;

/** Reads JSON that came as text. `JSON.parse` alone would round a long integer and drop a repeated key. */
export function readJsonText(text: string): RawNode {
  try {
    JSON.parse(text);
  } catch {
    // Its own message quotes the text.
    const cause = /[“”]/.test(text)
      ? ', and has curly quotes'
      : /'/.test(text)
        ? ', which takes double quotes'
        : '';
    throw new Error(`is not valid JSON${cause}`);
  }
  const tokens = text.match(TOKEN)!;
  let next = 0;

  function read(depth: number): RawNode {
    const token = tokens[next++]!;
    if (token !== '[' && token !== '{') return scalar(token);
    if (depth >= MAX_DEPTH) throw new TooDeep();
    const node = token === '[' ? readList(depth + 1) : readMap(depth + 1);
    next++;
    return node;
  }

  function readList(depth: number): RawNode {
    const items: RawNode[] = [];
    while (tokens[next] !== ']') items.push(read(depth));
    return { kind: 'list', items };
  }

  function readMap(depth: number): RawNode {
    const entries: RawEntry[] = [];
    while (tokens[next] !== '}')
      entries.push({ key: JSON.parse(tokens[next++]!) as string, node: read(depth) });
    if (new Set(entries.map(({ key }) => key)).size < entries.length)
      throw new Error('is JSON that has a key twice');
    return { kind: 'map', entries };
  }

  return read(0);
}

function scalar(token: string): RawNode {
  const value: unknown = JSON.parse(token);
  const rounded = /^-?\d+$/.test(token) && !Number.isSafeInteger(value);
  return { kind: 'scalar', value: rounded ? BigInt(token) : value, text: token, literal: true };
}
