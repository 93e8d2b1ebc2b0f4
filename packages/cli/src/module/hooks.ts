// Teaches both of Node's module loaders to take compiled TypeScript from memory.
import Module from 'node:module';
import { pathToFileURL } from 'node:url';
import { compile } from './compile';
import type { Compiled } from './compiled';

interface CommonJsLoader {
  _extensions: Record<string, (module: CompilingModule, file: string) => void>;
  _resolveFilename(request: string, parent: { filename?: string } | undefined, ...more: unknown[]): string;
}

interface CompilingModule {
  _compile(source: string, file: string, format?: string): void;
}

/** It runs in the loader's own thread, which takes a module's address and nothing of ours. */
const ES_HOOKS = `
let modules, links;
export function initialize(data) {
  ({ modules, links } = data);
}
export function resolve(specifier, context, next) {
  return next(links.get(context.parentURL)?.get(specifier) ?? specifier, context);
}
export function load(url, context, next) {
  if (modules.has(url)) return { ...modules.get(url), shortCircuit: true };
  // A bundler's project imports JSON without the attribute that Node wants.
  return next(url, url.endsWith('.json') ? { ...context, importAttributes: { type: 'json' } } : context);
}`;

/** TypeScript that is not in `compiled`, as when a setting names a plugin, is compiled when it is required. */
export function hookRequire(compiled: Compiled, tsconfig: string | undefined): void {
  const loader = Module as unknown as CommonJsLoader;
  const resolveFilename = loader._resolveFilename;
  loader._resolveFilename = function (request, parent, ...more) {
    const linked = compiled.links.get(parent?.filename ?? '')?.get(request);
    return resolveFilename.call(this, linked ?? request, parent, ...more);
  };
  for (const extension of ['.ts', '.tsx', '.cts', '.mts']) {
    loader._extensions[extension] = (module, file) => {
      if (!compiled.modules.has(file)) {
        const more = compile(file, tsconfig);
        more.modules.forEach((each, name) => compiled.modules.set(name, each));
        more.links.forEach((each, name) => compiled.links.set(name, each));
      }
      const { source, format } = compiled.modules.get(file)!;
      module._compile(source, file, format);
    };
  }
}

export function hookImport({ modules, links }: Compiled): void {
  const address = (file: string): string => pathToFileURL(file).href;
  const data = {
    modules: new Map([...modules].map(([file, module]) => [address(file), module])),
    links: new Map(
      [...links].map(([from, own]) => [
        address(from),
        new Map([...own].map(([name, to]) => [name, address(to)])),
      ]),
    ),
  };
  Module.register(`data:text/javascript,${encodeURIComponent(ES_HOOKS)}`, { data });
}
