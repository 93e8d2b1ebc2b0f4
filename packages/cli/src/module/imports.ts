import type TypeScript from 'typescript';
import type { Compiler } from './tsconfig';

/**
 * The specifiers from which a file only calls what it imports, as it does decorators. No declaration can change
 * the code emitted for those, and reading a library's declarations is most of the time that compiling takes.
 */
export function onlyCalled(ts: Compiler, file: TypeScript.SourceFile): Set<string> {
  const specifiers = new Map<string, string>();
  const [named, needed] = [new Set<string>(), new Set<string>()];
  const visit = (node: TypeScript.Node, parent?: TypeScript.Node): void => {
    if (ts.isImportDeclaration(node)) {
      const specifier = (node.moduleSpecifier as TypeScript.StringLiteral).text;
      const { name, namedBindings: bindings } = node.importClause ?? {};
      const others = !bindings ? [] : ts.isNamedImports(bindings) ? bindings.elements : [bindings];
      for (const local of [name, ...others.map((each) => each.name)])
        if (local) specifiers.set(local.text, specifier);
    } else if (ts.isIdentifier(node)) {
      const isCalled =
        (ts.isCallExpression(parent!) || ts.isNewExpression(parent!)) && parent.expression === node;
      if (!isCalled) named.add(node.text);
    } else if (ts.isStringLiteral(node)) {
      // As in `export … from` and `import('…').Type`.
      needed.add(node.text);
    } else {
      ts.forEachChild(node, (child) => visit(child, node));
    }
  };
  visit(file);
  for (const [local, specifier] of specifiers) if (named.has(local)) needed.add(specifier);
  return new Set([...specifiers.values()].filter((specifier) => !needed.has(specifier)));
}
