import { Decimal, decodeText, DrossError, Value } from '@dross/core-types';
import { type Shape, shape, type ShapeError, type ShapeOptions } from '@dross/core-types/shape';
import { DateTime } from '@dross/datetime';
import type { Batch, Rules } from '../batch.js';
import { badField, badRecord } from './faults.js';
import { findNames, type OnRecord } from './fields.js';

const Anything = shape(Value);
const Amount = shape(Decimal);
const Time = shape(DateTime);

type Fields = Record<string, unknown>;

/** The shapes of records that all spell the two names one way. */
interface Alike {
  readonly amount: string;
  readonly time: string;
  readonly locale: string | undefined;
  readonly record: Shape<Fields>;
  readonly array: Shape<Fields[]>;
}

/** A shape gets faster as it learns the layout of its records, so a thread keeps its latest. */
let latest: Alike | undefined;

export async function readJson(batch: Batch, onRecord: OnRecord): Promise<void> {
  const done = await readAlike(batch, onRecord);
  if (done !== undefined) await readOneByOne(batch, done, onRecord);
}

/** Reads records that all spell the two names one way. If one does not fit, it gives how many came before. */
async function readAlike(batch: Batch, onRecord: OnRecord): Promise<number | undefined> {
  const { zone, locale, lenient } = batch.rules;
  const text = decodeText(batch.bytes, 'utf-8').valueOr(undefined);
  const alike = text === undefined ? undefined : shapesFor(batch.rules, text);
  if (text === undefined || alike === undefined) return 0;

  let done = 0;
  const accept = (record: Fields): boolean => {
    const when = record[alike.time] as DateTime | string;
    const moment = typeof when === 'string' ? Time.parse(when, { zone, locale }).valueOr(undefined) : when;
    if (moment === undefined) return false;
    onRecord(record[alike.amount] as Decimal, moment);
    done++;
    return true;
  };
  if (batch.format === 'array') {
    const records = alike.array.parseJson(text, { zone, lenient });
    return records.ok && records.value.every(accept) ? undefined : done;
  }
  for await (const record of alike.record.parseJsonLines([text], { zone, lenient }))
    if (!record.ok || !accept(record.value)) return done;
  return undefined;
}

function shapesFor(rules: Rules, text: string): Alike | undefined {
  const { locale } = rules;
  const [amount, time] = [spellingOf(rules.amount, text), spellingOf(rules.time, text)];
  if (amount === undefined || time === undefined || amount === time) return undefined;
  if (latest?.amount === amount && latest.time === time && latest.locale === locale) return latest;
  // In JSON the locale is for dates alone, so with one the time is read in a second step.
  const fields = { [amount]: Decimal, [time]: locale === undefined ? DateTime : String };
  return (latest = { amount, time, locale, record: shape(fields), array: shape([fields]) });
}

/** The name itself, unless the batch has the key in just one other case. With several, there is no telling. */
function spellingOf(name: string, text: string): string | undefined {
  if (!/^[\w -]+$/.test(name) || text.includes(`"${name}"`)) return name;
  const spellings = new Set(text.match(new RegExp(`"${name}"`, 'gi')));
  return spellings.size === 1 ? [...spellings][0]!.slice(1, -1) : undefined;
}

/** Looks for the names in each record, and says what is wrong with a bad one. */
async function readOneByOne(batch: Batch, skip: number, onRecord: OnRecord): Promise<void> {
  const { rules } = batch;
  const parse = batch.format === 'array' ? 'parseJsonItems' : 'parseJsonLines';
  const records = Anything[parse]([batch.bytes.toBytes()], { encoding: 'utf-8', lenient: rules.lenient });
  for await (const record of records) {
    if (!record.ok) throw brokenJson(record.error, batch);
    if (skip-- > 0) continue;
    const line = batch.line + records.line - 1;
    const keys = record.value.isDictionary() ? [...record.value.asDictionary().keys()] : [];
    const read = <T>(flag: 'amount' | 'time', part: Shape<T>, options?: ShapeOptions): T => {
      const [name, other] = findNames(keys, rules[flag]);
      if (name === undefined)
        throw badRecord(line, `It has no field "${rules[flag]}". Name the right one with --${flag}`);
      if (other !== undefined)
        throw badRecord(line, `It has "${name}" and "${other}". Choose with --${flag}`);
      const field = part.parse(record.value.get(name), options);
      if (!field.ok) throw badField(line, name, field.error.issues[0]!.message);
      return field.value;
    };
    const time = read('time', Time, { zone: rules.zone, locale: rules.locale });
    onRecord(read('amount', Amount), time);
  }
}

/** The same error at its place in the file. */
function brokenJson(error: ShapeError, batch: Batch): DrossError {
  const line = batch.line + error.line! - 1;
  const column = error.column! + (error.line === 1 ? batch.column - 1 : 0);
  const isCutShort = batch.format === 'lines' && error.message.endsWith('the text ends');
  const hint = isCutShort ? '. Each record needs a line of its own, unless the whole file is one array' : '';
  const message = error.message.replace(/line \d+, column \d+/, `line ${line}, column ${column}`);
  return new DrossError('parse_error', message + hint, { cause: error });
}
