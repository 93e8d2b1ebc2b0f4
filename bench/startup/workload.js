// Sections of 10 settings, one YAML file that sets them all, and three variables on top.
const KINDS = [
  ...Array(4).fill({ type: 'string', initial: '', inFile: (n) => `text-${n}` }),
  ...Array(3).fill({ type: 'number', initial: 0, inFile: (n) => n + 1 }),
  ...Array(3).fill({ type: 'boolean', initial: false, inFile: () => true }),
];
const FROM_VARIABLES = new Map([
  [0, 'from-variable'],
  [14, 4242],
  [27, false],
]);

/** `count` settings, each with its default, the file's value, and perhaps a variable that beats it. */
function workload(count) {
  const sections = Array.from({ length: count / KINDS.length }, (_, index) => ({
    name: `section${index}`,
    settings: KINDS.map(({ type, initial, inFile }, place) => {
      const n = index * KINDS.length + place;
      // No two sections have the same names, as in a real program.
      const name = `${type}Value${n}`;
      const variable = FROM_VARIABLES.has(n)
        ? `APP__SECTION${index}__${type.toUpperCase()}_VALUE${n}`
        : undefined;
      return { name, type, initial, inFile: inFile(n), variable, value: FROM_VARIABLES.get(n) ?? inFile(n) };
    }),
  }));
  const tree = (pick) =>
    Object.fromEntries(
      sections.map(({ name, settings }) => [
        name,
        Object.fromEntries(settings.map((each) => [each.name, pick(each)])),
      ]),
    );
  const variables = sections.flatMap(({ name, settings }) =>
    settings.filter(({ variable }) => variable).map((setting) => ({ section: name, ...setting })),
  );
  const lines = sections.flatMap(({ name, settings }) => [
    `${name}:`,
    ...settings.map((each) => `  ${each.name}: ${each.inFile}`),
  ]);
  return {
    sections,
    tree,
    variables,
    yaml: `${lines.join('\n')}\n`,
    env: Object.fromEntries(variables.map(({ variable, value }) => [variable, String(value)])),
  };
}

module.exports = { workload };
