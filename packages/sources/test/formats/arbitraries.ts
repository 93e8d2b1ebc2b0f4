import fc from 'fast-check';

// prettier-ignore
const PIECES = [
  'a', 'B', 'key', '0', '12', '1.10', '0x1F', 'null', 'true', 'no', '~', 'é', '日', '😀', 'export', '__proto__',
  ' ', '  ', '\t', '\n', '\r', '\r\n', '\0', '\x1b', '\x7f', '\x85', '\xa0', '\u2028', '\u3000', '\ufeff', '“', '”',
  '"', "'", '`', '"""', '\\', '\\n', 'C:', '\\\\', '$', '${', '${A}', '#', ' #', ';', ' ;', '//', '/*', '=', ':', ': ',
  ',', '.', '...', '-', '- ', '---', '[', ']', '[]', '{', '}', '<<', '&', '*', '!', '|', '>', '?', '%', '@',
];

/** Short text, dense in all that some format treats specially. */
export const awkwardText = (maxLength = 5) =>
  fc.array(fc.constantFrom(...PIECES), { maxLength }).map((pieces) => pieces.join(''));

export const scalars = fc.oneof(
  { weight: 5, arbitrary: awkwardText() },
  fc.integer(),
  fc.double({ noNaN: true, noDefaultInfinity: true }),
  fc.boolean(),
  fc.constant(2n ** 60n),
);

const mappingOf = (values: fc.Arbitrary<unknown>) =>
  fc
    .array(fc.tuple(fc.oneof(awkwardText(3), fc.constantFrom('host', 'port', 'db')), values), {
      maxLength: 4,
    })
    .map((pairs) => Object.fromEntries(pairs));

const nested = (depth: number): fc.Arbitrary<unknown> =>
  depth === 0
    ? scalars
    : fc.oneof(
        { weight: 2, arbitrary: scalars },
        fc.array(nested(depth - 1), { maxLength: 3 }),
        mappingOf(nested(depth - 1)),
      );

/** Plain data without null, which TOML lacks. */
export const data = nested(2);

export const mappings = mappingOf(nested(3));

/** More runs with another seed: `RUNS=50000 SEED=7 npx jest …`. */
export const seeded = (runs: number) => ({
  seed: Number(process.env.SEED ?? 1),
  numRuns: Number(process.env.RUNS ?? runs),
});
