// esbuild renames a class that shadows a variable, so `const Mutex = (function () { return class Mutex {}; })()` would
// be called Mutex2 in a bundle. The variable gives way instead.

/**
 * The insertions, as `[position, text]`, that add `suffix` to the top-level variables in `names` wherever `node` uses
 * them. Exports and properties keep their names, and inside a class its name means the class itself.
 */
export function renameBindings(node, names, suffix = '$') {
  const isRenamed = ({ type, name }) => type === 'Identifier' && names.has(name);
  const within = (children, inScope = names) =>
    children
      .flat()
      .filter((child) => typeof child?.type === 'string')
      .flatMap((child) => renameBindings(child, inScope, suffix));

  switch (node.type) {
    case 'Identifier':
      return isRenamed(node) ? [[node.end, suffix]] : [];
    case 'ImportDeclaration':
      return [];
    case 'ExportNamedDeclaration':
      return node.source ? [] : within([node.declaration, node.specifiers]);
    case 'ExportSpecifier': {
      const { local, exported } = node;
      if (!isRenamed(local)) return [];
      return [[local.end, local.start === exported.start ? `${suffix} as ${local.name}` : suffix]];
    }
    case 'ClassDeclaration':
    case 'ClassExpression':
      return within(
        [node.superClass, node.body],
        new Set([...names].filter((name) => name !== node.id?.name)),
      );
    case 'MemberExpression':
      return within([node.object, node.computed && node.property]);
    case 'Property':
    case 'PropertyDefinition':
    case 'MethodDefinition':
      if (node.shorthand && isRenamed(node.key))
        return [[node.start, `${node.key.name}: `], ...within([node.value])];
      return within([node.computed && node.key, node.value]);
    default:
      return within(Object.values(node));
  }
}
