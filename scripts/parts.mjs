// Which built file each source module goes into. A file is read only when the program first uses something in it,
// so `core` and `start`, which every load needs, should hold little else.

/** Each pattern is matched against a path such as `core/binder/merge`. The first that fits names the part. */
const PARTS = {
  'core/core': [
    'core/errors/(errors|printable)',
    'core/manager/registry',
    'core/schema/(declarations|decorators)',
    'core/source/nodes',
    'core/types/(combinators|import-of|one-of)',
  ],
  'core/report': ['core/binder/(issues|suggest)', 'core/errors/', 'core/secrets/(collect|scrub)'],
  'core/references': ['core/binder/(derive|interpolate|references)'],
  'core/shapes': ['core/binder/(collections|json-text|kinds|reach|validate)'],
  'core/inspect': [
    'core/manager/(check-values|watcher)',
    'core/schema/(mount|paths|places)',
    'core/snapshot/(changes|document|explain|printed|render)',
    'core/source/position',
  ],
  'classconf/start': [
    'core/',
    'classconf/(host|manager|reader/reader)$',
    'sources/formats/(document|encoding|integer|limits|registry|syntax|yaml|yaml-events|yaml-values)$',
    'sources/transports/(default-file|disk|disk-source|env|file-layer|footprint|options|profiles|resolve-path)$',
  ],
  'sources/json': ['sources/formats/json'],
  'sources/toml': ['sources/formats/toml'],
  'sources/lines': ['sources/formats/(dotenv|ini|quoted)'],
  'sources/yaml-errors': ['sources/formats/yaml-'],
  'sources/edit': ['sources/formats/edit/'],
  'sources/write': [
    'sources/formats/',
    'sources/transports/create-file',
    'sources/output/(?!dump|to-env|publish)',
  ],
  'sources/sources': [
    'sources/output/(dump|to-env)',
    'sources/stores/index',
    'sources/transports/([^/]+|argv/(commander|source))$',
  ],
  'sources/stores': ['sources/stores/', 'sources/output/publish'],
  'cli/program': ['cli/(module|program)/'],
};

/** The part that holds a source file, as `package/name`. By default that is named for the file's folder. */
export function partOf(file) {
  const [, name, module] = /.*packages\/(\w+)\/src\/(.*)\.ts$/.exec(file.replaceAll('\\', '/'));
  const fits = (pattern) => new RegExp(`^${pattern}`).test(`${name}/${module}`);
  const listed = Object.keys(PARTS).find((part) => PARTS[part].some(fits));
  return listed ?? `${name}/${name === 'cli' ? 'cli' : (module.split('/').at(-2) ?? name)}`;
}
