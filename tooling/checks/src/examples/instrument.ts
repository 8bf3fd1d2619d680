import ts from 'typescript';

const CLAIM = /\/\/ (?<kind>=>|throws) (?<text>.*)/;
const RUNTIME = JSON.stringify(new URL('claims.js', import.meta.url).href);

/**
 * Turns each `// => text` and `// throws code` comment into a call to claims.ts, without moving a line. A claim
 * that does not follow a statement gets no call, so it fails as never checked.
 */
export function instrument(code: string): string {
  const file = ts.createSourceFile('example.ts', code, ts.ScriptTarget.Latest, true);
  const insertions: [position: number, text: string][] = [];

  const visit = (node: ts.Node): void => {
    const subject = subjectOf(node);
    const rest = code.slice(node.end).split('\n', 1)[0]!;
    const claim = subject && rest.trimStart().startsWith('//') ? CLAIM.exec(rest)?.groups : undefined;
    if (subject && claim) {
      const args = `${file.getLineAndCharacterOfPosition(node.end).line + 1}, ${JSON.stringify(claim.text)}`;
      if (claim.kind === '=>') {
        insertions.push([subject.getStart(), `claims$.gives(${args}, `], [subject.end, ')']);
      } else {
        const ending = ` claims$.throws(${args}); } catch (error) { claims$.throws(${args}, error); }`;
        insertions.push([node.getStart(), 'try { '], [node.end, ending]);
      }
    }
    ts.forEachChild(node, visit);
  };
  visit(file);

  const lines = code.split('\n').flatMap((line, index) => (CLAIM.test(line) ? index + 1 : []));
  insertions.push([0, `import * as claims$ from ${RUNTIME}; claims$.expectAt(${JSON.stringify(lines)});`]);
  return insertions
    .sort(([a], [b]) => b - a)
    .reduce((text, [position, inserted]) => text.slice(0, position) + inserted + text.slice(position), code);
}

/** The expression that a comment after this statement speaks of. */
function subjectOf(node: ts.Node): ts.Expression | undefined {
  if (ts.isExpressionStatement(node)) return node.expression;
  return ts.isVariableStatement(node) ? node.declarationList.declarations.at(-1)?.initializer : undefined;
}
