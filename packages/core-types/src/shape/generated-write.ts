import { generate } from './generate.js';
import { FieldCode, numbered } from './generated.js';
import type { ObjectPart } from './part.js';
import { FAILED, type Write } from './visit.js';

export function generatedWriteObject(
  part: ObjectPart,
  writes: readonly Write[],
  general: Write,
): Write | undefined {
  const code = FieldCode.of(part);
  if (code === undefined) return undefined;
  const writeField = (_: string, key: string, index: number): string => `
    if ((text = write${index}(input[${key}], visit)) === FAILED) return visit.failedAt(${key});
    if (text !== undefined) members += (members === '' ? ${JSON.stringify(`{${key}:`)} : ${JSON.stringify(`,${key}:`)}) + text;`;
  const body = `return (input, visit) => {
    if (visit.choices.refusesUnknownKeys || !${code.isOrdinary}) return general(input, visit);
    let members = '', text;
    ${code.each(writeField)}
    return members === '' ? '{}' : members + '}';
  };`;
  return generate(body, { ...numbered('write', writes), general, FAILED }) as Write | undefined;
}
