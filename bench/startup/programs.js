// The program that each row runs. It leaves its result in `settings`.
const ts = require('typescript');

const PARSE = `require('js-yaml').load(require('node:fs').readFileSync('default.yaml', 'utf8'))`;
const VALIDATORS = { string: '@IsString()', number: '@IsNumber()', boolean: '@IsBoolean()' };
const IMPORT_VALIDATORS = `import { IsBoolean, IsNumber, IsString, ValidateNested } from 'class-validator';`;
const DO_NOTHING = `import 'reflect-metadata';
  const Setting = () => () => undefined;
  const Nested = (section) => () => undefined;`;
const MANAGER = `const manager = new ConfigManager(Root, { identifier: 'APP', defaultFile: 'default.yaml' });
  const settings = manager.load();`;

/** The classes as tsc compiles them, with legacy decorators and their metadata. */
function compiled({ sections }, { before, setting, section, after }) {
  const property = (each) => `${setting(each)} ${each.name}: ${each.type} = ${JSON.stringify(each.initial)};`;
  const classes = sections.map(
    ({ name, settings }) => `class C${name} { ${settings.map(property).join('\n')} }`,
  );
  const mounts = sections.map(({ name }) => `${section(`C${name}`)} ${name}!: C${name};`);
  const source = [before, ...classes, `class Root { ${mounts.join('\n')} }`, after].join('\n');
  const compilerOptions = {
    target: 'es2022',
    module: 'commonjs',
    experimentalDecorators: true,
    emitDecoratorMetadata: true,
  };
  return ts.transpileModule(source, { compilerOptions }).outputText;
}

const plain = { setting: () => '@Setting()', section: (name) => `@Nested(() => ${name})` };
const validated = { ...plain, setting: ({ type }) => `@Setting() ${VALIDATORS[type]}` };
const IMPORT_CLASSCONF = `import { ConfigManager, Nested, Setting } from 'classconf';`;

/** For libraries that leave the variables to the program: `data` with them on top. */
function withVariables({ variables }) {
  const read = (text, type) =>
    ({ string: text, number: `Number(${text})`, boolean: `${text} === 'true'` })[type];
  const lines = variables.map(
    ({ section, name, variable, type }) =>
      `data.${section}.${name} = ${read(`process.env.${variable}`, type)};`,
  );
  return `(data) => { ${lines.join(' ')} return data; }`;
}

/** `baseline` rows read no variables, so their result is the file's. */
const ROWS = {
  floor: { baseline: true, program: () => `const settings = ${PARSE};` },
  limit: {
    baseline: true,
    program: (work) => compiled(work, { ...plain, before: DO_NOTHING, after: `const settings = ${PARSE};` }),
  },
  classconf: { program: (work) => compiled(work, { ...plain, before: IMPORT_CLASSCONF, after: MANAGER }) },
  convict: {
    program: (work) => `const convict = require('convict');
      convict.addParser({ extension: 'yaml', parse: require('js-yaml').load });
      const config = convict(${JSON.stringify(
        work.tree(({ type, initial, variable }) => ({
          format: type[0].toUpperCase() + type.slice(1),
          default: initial,
          env: variable,
        })),
      )});
      const settings = config.loadFile('default.yaml').validate({ allowed: 'strict' }).getProperties();`,
  },
  zod: {
    program(work) {
      const object = (entries) => `z.strictObject({ ${entries.join(', ')} })`;
      const setting = ({ name, type, initial }) => `${name}: z.${type}().default(${JSON.stringify(initial)})`;
      const schema = object(
        work.sections.map(({ name, settings }) => `${name}: ${object(settings.map(setting))}`),
      );
      return `const { z } = require('zod');
        const settings = ${schema}.parse((${withVariables(work)})(${PARSE}));`;
    },
  },
  config: {
    program: () => `process.env.NODE_CONFIG_DIR = '.';
      const settings = require('config').util.toObject();`,
    files({ variables }) {
      const mapping = variables.map(({ section, name, variable, type }) => [
        section,
        { [name]: type === 'string' ? variable : { __name: variable, __format: type } },
      ]);
      return { 'custom-environment-variables.json': JSON.stringify(Object.fromEntries(mapping)) };
    },
  },
  c12: {
    esm: true,
    program: (work) => `import { loadConfig } from 'c12';
      const { config } = await loadConfig({ configFile: 'default.yaml', rcFile: false });
      const settings = (${withVariables(work)})(config);`,
  },
  '@nestjs/config': {
    esm: true,
    program: (work) => `import 'reflect-metadata';
      import { readFileSync } from 'node:fs';
      import { ConfigModule } from '@nestjs/config';
      import { load } from 'js-yaml';
      const read = () => (${withVariables(work)})(load(readFileSync('default.yaml', 'utf8')));
      const { providers } = await ConfigModule.forRoot({ ignoreEnvFile: true, load: [read] });
      const settings = providers.find(({ useFactory }) => useFactory === read).useFactory();`,
  },
  'nest-typed-config': {
    program: (work) =>
      compiled(work, {
        before: `import 'reflect-metadata'; ${IMPORT_VALIDATORS} import { Type } from 'class-transformer';
          import { TypedConfigModule } from 'nest-typed-config';`,
        setting: ({ type }) => VALIDATORS[type],
        section: (name) => `@Type(() => ${name}) @ValidateNested()`,
        after: `const load = () => (${withVariables(work)})(${PARSE});
          const { providers } = TypedConfigModule.forRoot({ schema: Root, load });
          const settings = providers.find(({ provide }) => provide === Root).useValue;`,
      }),
  },
  'limit, with validators': {
    baseline: true,
    program: (work) =>
      compiled(work, {
        ...validated,
        before: IMPORT_VALIDATORS + DO_NOTHING,
        after: `const settings = ${PARSE};`,
      }),
  },
  'classconf, with validators': {
    program: (work) =>
      compiled(work, { ...validated, before: IMPORT_VALIDATORS + IMPORT_CLASSCONF, after: MANAGER }),
  },
};

module.exports = { PARSE, ROWS };
