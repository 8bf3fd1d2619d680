// Node decodes a file of ASCII faster, and V8 holds it in half the memory. One other character spoils that.
import { parseAst } from 'rollup/parseAst';

const WIDE = /[\u0080-\uffff]/;
/** A wide character with any backslash that escapes it. A doubled backslash matches too, and so escapes nothing. */
const TOKEN = /\\\\|\\?([\u0080-\uffff])/g;

/** A rollup plugin that writes the other characters as escapes, unless the file would then mean something else. */
export const ascii = {
  name: 'ascii',
  renderChunk(code) {
    if (!WIDE.test(code) || hasWideRawText(parseAst(code))) return code;
    return code.replace(TOKEN, (token, unit) =>
      unit === undefined ? token : `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`,
    );
  },
};

/** A tag such as `String.raw` would see the escape in place of the character. */
function hasWideRawText(node) {
  if (node.type === 'TaggedTemplateExpression' && node.quasi.quasis.some(({ value }) => WIDE.test(value.raw)))
    return true;
  return Object.values(node)
    .flat()
    .some((child) => typeof child?.type === 'string' && hasWideRawText(child));
}
