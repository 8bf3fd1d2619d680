// Reading and writing each of the documents, against the engine's own JSON.
import { parseJson, stringifyJson } from '@dross/core-types';
import { type Document, DOCUMENTS } from '../../../documents.js';
import { type Contender, race, type RaceOptions, rowOf, worstOf } from '../../../race.js';
import type { Goal, Row, Suite } from '../../../suite.js';
import { inferSchema, type Schema } from './schema.js';
import { toShape, VALIDATORS } from './validators.js';

/** A small document is handled several times in a round, until about this many characters have passed. */
const CHARACTERS_A_ROUND = 1e6;

/** Gets the texts of one group, and prepares the work on each. Only that work is timed. */
type Prepare = (texts: readonly string[]) => Contender[];

const parsed = (text: string): unknown => JSON.parse(text);
const schemaOf = (texts: readonly string[]): Schema => inferSchema(texts.map(parsed));

/** Bytes, as for sending, so that a text that is left in pieces pays for joining them. */
const writing = (texts: readonly string[], write: (data: unknown) => string): Contender[] =>
  texts.map(parsed).map((data) => () => Buffer.from(write(data)));

const readBack = (bytes: unknown): unknown => parsed(String(bytes));

function contenderOf(document: Document, prepare: Prepare, passes: number): Contender {
  const steps = document.flatMap(prepare);
  return () => {
    for (let pass = 1; pass < passes; pass++) for (const step of steps) step();
    return steps.map((step) => step());
  };
}

async function raceDocuments(
  workload: string,
  goal: Goal,
  contenders: Readonly<Record<string, Prepare>>,
  normalize: NonNullable<RaceOptions['normalize']> = (answer) => answer,
): Promise<Row> {
  const cases: Record<string, Row> = {};
  for (const [title, load] of Object.entries(DOCUMENTS)) {
    const document: Document = load();
    const texts = document.flat();
    const passes = Math.ceil(CHARACTERS_A_ROUND / texts.reduce((sum, text) => sum + text.length, 0));
    const entrants = Object.entries(contenders).map(
      ([name, prepare]) => [name, contenderOf(document, prepare, passes)] as const,
    );
    const times = await race(Object.fromEntries(entrants), {
      operations: texts.length * passes,
      warmUps: 8,
      rounds: 15,
      normalize: (answers, name) => (answers as unknown[]).map((answer) => normalize(answer, name)),
    });
    cases[title] = rowOf(workload, times, goal);
  }
  return worstOf(cases);
}

const parseAndValidate = Object.entries(VALIDATORS).map(([name, compile]): [string, Prepare] => [
  `JSON.parse and ${name}`,
  (texts) => {
    const validate = compile(schemaOf(texts));
    return texts.map((text) => () => validate(JSON.parse(text)));
  },
]);

export const documentRows: Suite = {
  'Documents: Shape.parseJson': (workload) =>
    raceDocuments(
      workload,
      { kind: 'speed-up', reach: 0.7, aim: 1.2 },
      {
        dross(texts) {
          const Group = toShape(schemaOf(texts));
          return texts.map((text) => () => Group.parseJson(text).unwrap());
        },
        ...Object.fromEntries(parseAndValidate),
      },
    ),

  'Documents: Shape.stringify': (workload) =>
    raceDocuments(
      workload,
      { kind: 'speed-up', reach: 0.6, aim: 1 },
      {
        dross(texts) {
          const Group = toShape(schemaOf(texts));
          return writing(texts, (data) => Group.stringify(data));
        },
        'JSON.stringify': (texts) => writing(texts, (data) => JSON.stringify(data)),
      },
      readBack,
    ),

  'Documents: parseJson': (workload) =>
    raceDocuments(
      workload,
      { kind: 'speed-up', reach: 0.35, reachOnNewest: 0.25, aim: 0.7 },
      {
        dross: (texts) => texts.map((text) => () => parseJson(text).unwrap()),
        'JSON.parse': (texts) => texts.map((text) => () => parsed(text)),
      },
      (answer, name) => (name === 'dross' ? parsed(stringifyJson(answer)) : answer),
    ),

  'Documents: stringifyJson': (workload) =>
    raceDocuments(
      workload,
      { kind: 'speed-up', reach: 0.5, reachOnNewest: 0.3, aim: 1 },
      {
        dross: (texts) => writing(texts, (data) => stringifyJson(data)),
        'JSON.stringify': (texts) => writing(texts, (data) => JSON.stringify(data)),
      },
      readBack,
    ),
};
