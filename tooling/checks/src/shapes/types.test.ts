import { expect, test } from '@jest/globals';
import { fileURLToPath } from 'node:url';
import ts from 'typescript';

const PRELUDE = `
import { Data, Decimal, err, ok, TimeSpan, Value } from '@dross/core-types';
import { type Description, type Infer, type InferEncoded, type InferInput, shape, type Shape, type TypedShape } from '@dross/core-types/shape';
import { DateTime, Interval, Period, TimeZone } from '@dross/datetime';
import '@dross/core-types/money';
import { sValidator } from '@hono/standard-validator';
import type { StandardJSONSchemaV1, StandardSchemaV1 } from '@standard-schema/spec';
import { type inferRouterInputs, type inferRouterOutputs, initTRPC } from '@trpc/server';
import { Hono } from 'hono';
import { hc } from 'hono/client';
import * as v from 'valibot';
import { z } from 'zod';

type Same<A, B> = (<T>() => T extends A ? 1 : 2) extends <T>() => T extends B ? 1 : 2 ? true : false;
declare function reads<Expected>(): <T>(shape: Shape<T>, ...proof: Same<T, Expected> extends true ? [] : [never]) => void;
declare function takes<Expected>(): <S>(shape: S, ...proof: Same<InferInput<S>, Expected> extends true ? [] : [never]) => void;
declare function is<Expected>(): <T>(value: T, ...proof: Same<T, Expected> extends true ? [] : [never]) => void;
const User = shape({ id: BigInt, name: String, age: shape.optional(shape.integer), role: shape.optional(String, 'user'), boss: shape.nullable(String) });
`;

const READING = `
const Payment = shape({ id: BigInt, amount: Decimal, at: DateTime, note: shape.optional(String), tags: [String] });
type Payment = Infer<typeof Payment>;
const same: Same<Payment, { id: bigint; amount: Decimal; at: DateTime; note?: string; tags: string[] }> = true;

reads<{ a: TimeSpan; b: Period; c: Interval; d: TimeZone; e: Data; f: Value; g: boolean }>()(
  shape({ a: TimeSpan, b: Period, c: Interval, d: TimeZone, e: Data, f: Value, g: Boolean }),
);
reads<{ n: number; m: string | null }>()(shape({ n: shape.optional(shape.integer, 1), m: shape.nullable(String) }));
reads<{ tags: string[] }>()(shape({ tags: shape.optional([String], []) }));
reads<Record<string, Payment[]>>()(shape.record([Payment]));
reads<'a' | 1 | null>()(shape.oneOf('a', 1, null));
reads<{ t: 'a'; n: number } | { t: 'b' }>()(shape.union('t', { a: { n: Number }, b: {} }));
reads<{ name: string; prototype: number }>()(shape({ name: String, prototype: Number }));
reads<Decimal>()(shape.refine(Decimal, (amount) => amount.gt(0), 'must be positive'));
reads<DateTime>()(shape.timeOfDay(DateTime));
reads<{ a: number; b?: string }>()(shape({ a: z.string().transform(Number), b: v.optional(v.string()) }));

// Importing Money after datetime must not cost a Value the kinds that datetime added.
is<DateTime>()(Value.from(null).asDateTime());

interface Tree { children: Tree[] }
const Tree: Shape<Tree> = shape({ children: [shape.lazy(() => Tree)] });

const result = Payment.parseJson('', { zone: TimeZone.utc(), lenient: true });
if (!result.ok) result.error.issues[0]?.path.join('.');
for await (const item of Payment.parseJsonItems([''], { at: 'a' })) item.unwrap().amount.add(1);
['{}'].map((text) => Payment.parseJson(text));
Payment.parseRow(process.env);
initTRPC.create().procedure.input(Payment).query(({ input }) => input.amount.add(1));

// @ts-expect-error
reads<number>()(shape(String));
// @ts-expect-error
shape({ a: 'text' });
// @ts-expect-error
shape({ at: Date });
// @ts-expect-error
shape([String, Number]);
// @ts-expect-error
shape.optional(Number, 'one');
// @ts-expect-error
shape.refine(String, async () => true, '');
// @ts-expect-error
shape.timeOfDay(Decimal);
// @ts-expect-error
Payment.stringify({ id: 1n });
// @ts-expect-error
Payment.parse({}, { unknownKeys: 'strip' });
// @ts-expect-error
Payment.parseJson('').unwrap().other;
// @ts-expect-error
const Wrong: Shape<{ a: number }> = shape({ a: String });
`;

const COMPOSING = `
reads<{ id: string; n: number }>()(shape.extend({ id: BigInt }, { id: String, n: Number }));
reads<{ a?: string; b: number }>()(shape.extend(shape({ a: Number, b: Number }), shape({ a: shape.optional(String) })));
reads<{ id: bigint; age?: number }>()(shape.pick(User, 'id', 'age'));
reads<{ age?: number; role: string }>()(shape.omit(User, 'id', 'name', 'boss'));
reads<Infer<typeof User>>()(shape.omit(User));
reads<{ id?: bigint; name?: string; age?: number | null; role?: string | null; boss?: string | null }>()(shape.partial(User));
reads<{ role?: string | null }>()(shape.partial(shape.extend({}, shape.pick(User, 'role'))));
reads<{ n?: number | null; s?: string }>()(shape.partial({ n: z.number().default(1), s: z.string() }));
reads<[string, Decimal, { a: number }]>()(shape.tuple(String, Decimal, { a: Number }));
reads<string | number[] | { a: boolean } | { b: null }>()(shape.anyOf(String, [Number], { a: Boolean }, { b: shape.oneOf(null) }));
reads<{ d: DateTime; m: DateTime }>()(shape({ d: shape.date(DateTime), m: shape.moment(DateTime) }));
reads<URL>()(shape.codec(String, { decode: (text) => new URL(text), encode: (url) => url.href }));
reads<URL>()(shape.codec(String, { decode: (text) => (text ? ok(new URL(text)) : err('blank')), encode: (url) => ok(url.href) }));
reads<URL>()(shape.codec(String, { decode: (text) => (text ? new URL(text) : err('blank')), encode: (url) => url.href }));
reads<Decimal>()(shape.codec(String, { decode: (text) => Decimal.parse(text), encode: (amount) => amount.toString() }));
reads<boolean>()(shape.codec(shape.oneOf('Y', 'N'), { decode: (text) => text === 'Y', encode: (flag) => (flag ? 'Y' : 'N') }));
shape.configure(User, { zone: TimeZone.utc(), numberLocale: 'de', dateFormat: ['dd.MM.yyyy'], lenient: true, row: true });
shape.describe(User, { id: 'User', deprecated: true, examples: [{ id: 1n, name: '', role: '', boss: null }] });
shape.refine(User, (user) => user.name !== user.boss, { message: 'is their own boss', path: 'boss' });
shape.refine([User], (users) => users.length > 0, { message: 'is missing', path: [0, 'name'] });

const fields = { tags: [String], rows: [{ cells: [[Decimal]] }] };
reads<{ tags: string[]; rows: { cells: Decimal[][] }[] }>()(shape(fields));
reads<{ tags: string[] }>()(shape.pick(fields, 'tags'));

interface Tree { name: string; children: Tree[] }
const Tree: Shape<Tree> = shape({ name: String, children: [shape.lazy(() => Tree)] });
reads<{ name?: string; children?: Tree[] }>()(shape.partial(Tree));
takes<unknown>()(shape.pick(Tree, 'name'));
const TypedTree: TypedShape<Tree, { input: Tree }> = shape({ name: String, children: [shape.lazy(() => TypedTree)] });
takes<Tree[]>()(shape([TypedTree]));

// @ts-expect-error
shape.pick(User, 'nmae');
// @ts-expect-error
shape.omit(User, 'nmae');
// @ts-expect-error
shape.pick(User, ['id']);
// @ts-expect-error
shape.partial(String);
// @ts-expect-error
shape.partial([User]);
// @ts-expect-error
shape.partial(shape([User]));
// @ts-expect-error
shape.partial(shape(Decimal));
// @ts-expect-error
shape.partial(shape.optional(User));
// @ts-expect-error
shape.extend(z.object({}), { a: String });
// @ts-expect-error
shape.extend(User, { at: Date });
// @ts-expect-error
shape.tuple(String, 1);
// @ts-expect-error
shape.date(Decimal);
// @ts-expect-error
shape.moment(Date);
// @ts-expect-error
shape.codec(String, { decode: (text) => new URL(text), encode: (url) => url });
// @ts-expect-error
shape.codec(String, { decode: (text) => new URL(text) });
// @ts-expect-error
shape.configure(User, { timeZone: 'UTC' });
// @ts-expect-error
shape.describe(Decimal, { examples: ['1.5'] });
// @ts-expect-error
shape.refine(User, () => true, { path: 'boss' });
`;

const LIMITING = `
reads<string>()(shape.constrain(String, { minLength: 1, pattern: /^a/, format: 'email' }));
reads<string | null | undefined>()(shape.constrain(shape.optional(shape.nullable(String)), { pattern: '^a' }));
reads<Decimal>()(shape.constrain(Decimal, { min: '0.01', below: Decimal.from(9), multipleOf: '0.01', maxScale: 2 }));
shape.constrain(shape.anyOf(shape.integer, BigInt), { above: 0, max: 2n ** 63n });
shape.constrain(shape.date(DateTime), { min: '2024-01-01', max: DateTime.from('2025-01-01') });
shape.constrain(TimeSpan, { max: '5s' });
shape.constrain([User], { maxLength: 10 });

// @ts-expect-error
shape.constrain(String, { min: 1 });
// @ts-expect-error
shape.constrain(String, { format: 'ipv4' });
// @ts-expect-error
shape.constrain(shape.optional(Number), { maxLength: 1 });
// @ts-expect-error
shape.constrain(Number, { maxScale: 2 });
// @ts-expect-error
shape.constrain([String], { pattern: /a/ });
// @ts-expect-error
shape.constrain(DateTime, { min: 0 });
// @ts-expect-error
shape.constrain(DateTime, { multipleOf: 1 });
// @ts-expect-error
shape.constrain(shape.anyOf(String, Number), { min: 1 });
// @ts-expect-error
shape.constrain(shape.oneOf('a', 'b'), { minLength: 1 });
// @ts-expect-error
shape.constrain(shape.tuple(String), { minLength: 1 });
// @ts-expect-error
shape.constrain(Value, { min: 1 });
// @ts-expect-error
shape.constrain(User, { minLength: 1 });
`;

const SENDING = `
takes<{ id: bigint | number | string; name: string; age?: number | null; role?: string | null; boss: string | null }>()(User);
takes<{ a: Decimal | bigint | number | string; b: DateTime | Date | string; c: Data | Uint8Array | string; d: Period | string }>()(
  shape({ a: Decimal, b: DateTime, c: Data, d: Period }),
);
takes<{ n: string }>()(shape({ n: z.string().transform(Number) }));
takes<{ t: 'a'; n?: number | null } | { t: 'b' }>()(shape.union('t', { a: { n: shape.optional(Number, 1) }, b: {} }));
takes<{ name?: string; role?: string | null }>()(shape.partial(shape.pick(User, 'name', 'role')));
takes<{ at: DateTime | Date | number | string }>()(shape.configure({ at: DateTime }, { dateFormat: 'unix' }));
takes<{ at: DateTime | Date | string }>()(shape.configure({ at: DateTime }, { dateFormat: 'dd.MM.yyyy' }));
const Link = shape.codec(String, { decode: (text) => new URL(text), encode: (url) => url.href });
takes<string[]>()(shape([Link]));
const Any = shape({ value: Value });
const anything: InferInput<typeof Any>[] = [{ value: null }, { value: { a: [1] } }];
// @ts-expect-error
const nothing: InferInput<typeof Any> = {};

const Query = shape.configure({ page: shape.optional(shape.integer, 1), from: DateTime, ids: [BigInt], all: Boolean }, { row: true });
takes<{ page?: string; from: string; ids: string | string[]; all: boolean | string }>()(Query);
takes<{ page?: string; min: string }>()(shape.extend(shape.describe(shape.pick(Query, 'page'), {}), { min: Number }));
reads<{ page?: number | null; ids?: bigint[] }>()(shape.partial(shape.pick(Query, 'page', 'ids')));

declare const user: Infer<typeof User>;
is<{ id: string; name: string; age?: number; role: string; boss: string | null }>()(User.encode(user));
is<string | null>()(shape.optional(Decimal).encode(undefined));
is<(string | null)[]>()(shape([shape.optional(DateTime)]).encode([]));
is<{ link: string; n: number }>()(shape({ link: Link, n: z.number() }).encode({ link: new URL(''), n: 1 }));
is<{ id?: string; role?: string | null }>()(shape.partial(shape.pick(User, 'id', 'role')).encode({}));
is<unknown>()((Link as Shape<URL>).encode(new URL('')));
const encoded: InferEncoded<typeof User> = User.encode(user);
const sentBack: InferInput<typeof User> = encoded;

const standard: StandardSchemaV1<InferInput<typeof User>, Infer<typeof User>> = User;
const withSchema: StandardJSONSchemaV1<InferInput<typeof User>, Infer<typeof User>> = User;
takes<StandardSchemaV1.InferInput<typeof User>>()(User);

const t = initTRPC.create();
const router = t.router({ echo: t.procedure.input(User).query(({ input }) => User.encode(input)) });
const sent: inferRouterInputs<typeof router>['echo'] = { id: '1', name: 'Ada', boss: null };
declare const received: inferRouterOutputs<typeof router>['echo'];
is<string>()(received.id);
// @ts-expect-error
const misspelt: inferRouterInputs<typeof router>['echo'] = { id: '1', nmae: 'Ada', boss: null };

const app = new Hono()
  .post('/users', sValidator('json', User), (c) => c.json(User.encode(c.req.valid('json'))))
  .get('/users', sValidator('query', Query), (c) => c.json(c.req.valid('query').page + 1));
const { users } = hc<typeof app>('/');
users.$post({ json: { id: '1', name: 'Ada', boss: null } });
users.$get({ query: { from: '2024-01-31', ids: ['1'], all: 'yes' } });
// @ts-expect-error
users.$post({ json: { id: '1', nmae: 'Ada', boss: null } });
// @ts-expect-error
users.$get({ query: { form: '2024-01-31', ids: ['1'], all: 'yes' } });
`;

const EXPORTING = `
export const Change = shape.partial(shape.extend(User, { at: DateTime, extra: Value, pair: shape.tuple(Decimal, Data) }));
export const Search = shape.configure(shape.union('t', { a: User, b: Change }), { row: true });
export const page = <T,>(item: Shape<T>) => shape({ items: [item], next: shape.optional(String) });
export const list = <T,>(item: Shape<T>): Shape<T[]> => shape([item]);
export const maybe = <T,>(item: Shape<T>): Shape<T | undefined> => shape.optional(item);
export const either = <T,>(item: Shape<T>) => shape.union('t', { one: { item }, none: {} });
export const of = <const D extends Description>(description: D): Shape<Infer<D>> => shape(description);
export const boxed = <const D extends Description>(description: D) => shape({ value: description });
export const withId = <T extends object>(item: Shape<T>) => shape.extend(item, { id: BigInt });
export const mapped: Shape<string | null>[] = [String].map(shape).map(shape.nullable);
export const described: Description[] = [[String], { a: [{ b: Decimal }] }, User];
reads<{ items: string[]; next?: string }>()(page(shape(String)));
reads<{ a: string; id: bigint }>()(withId(shape({ a: String })));
takes<{ value: bigint | number | string }>()(boxed(BigInt));
`;

const nest = (n: number): string => `const Level${n + 1} = shape({ inner: shape.optional([Level${n}]) });`;
const NESTING = `
const Level0 = shape({ amount: Decimal });
${Array.from({ length: 12 }, (_, n) => nest(n)).join('\n')}
const Plain: Shape<Infer<typeof Level12>> = Level12;
const sent: InferInput<typeof Level12> = { inner: [{ inner: null }] };
Level12.encode({}).inner?.[0].inner?.length;
// @ts-expect-error
Level12.encode({}).inner?.[0].amount;
`;

const PROGRAMS = {
  NESTING,
  READING,
  COMPOSING,
  LIMITING,
  SENDING,
  EXPORTING,
  WRONG: 'shape({ lines: [{ at: Date }] });',
};
type Name = keyof typeof PROGRAMS;

const pathOf = (name: string): string =>
  fileURLToPath(new URL(`${name}.ts`, import.meta.url)).replaceAll('\\', '/');
const texts = new Map(Object.entries(PROGRAMS).map(([name, text]) => [pathOf(name), PRELUDE + text]));
const options = {
  strict: true,
  declaration: true,
  skipLibCheck: true,
  module: ts.ModuleKind.NodeNext,
  target: ts.ScriptTarget.ESNext,
  lib: ['lib.esnext.d.ts'],
  types: ['node'],
};
const host = ts.createCompilerHost(options);
host.readFile = (path) => texts.get(path) ?? ts.sys.readFile(path);
const program = ts.createProgram([...texts.keys()], options, host);

function errorsOf(name: Name): string {
  const source = program.getSourceFile(pathOf(name));
  expect(source.text).toContain(PROGRAMS[name]);
  return ts.formatDiagnostics(ts.getPreEmitDiagnostics(program, source), host);
}

test.each<[string, Name]>([
  ['what a shape reads', 'READING'],
  ['what composed shapes read', 'COMPOSING'],
  ['deeply nested shapes', 'NESTING'],
  ['which limits suit a part', 'LIMITING'],
  ['what typed clients send and receive', 'SENDING'],
])('the compiler infers %s, and refuses wrong calls', (_, name) => {
  expect(errorsOf(name)).toBe('');
});

test('the declarations of shapes and of generic functions name only public entries', () => {
  expect(errorsOf('EXPORTING')).toBe('');
  let declarations = '';
  program.emit(
    program.getSourceFile(pathOf('EXPORTING')),
    (_, text) => (declarations = text),
    undefined,
    true,
  );
  expect(declarations).toContain('const withId');
  expect(declarations).not.toMatch(/dist\/|\bany\b/);
});

test('a wrong part gets a short message', () => {
  const message = errorsOf('WRONG');
  expect(message).toContain("Type 'DateConstructor' is not assignable to type 'Description'");
  expect(message.trim().split('\n').length).toBeLessThanOrEqual(2);
});
