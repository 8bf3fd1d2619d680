// What the compiler spends on a program with 100 shapes, against the same program in zod.
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { median, rowOf } from '../../race.js';
import type { Row } from '../../suite.js';

const ROUNDS = 3;
/** Each group has five shapes. Its keys are its own, so that the compiler cannot reuse another group's types. */
const GROUPS = 20;

const DROSS = {
  imports: `import { Decimal } from '@dross/core-types';
    import { type Infer, type InferInput, shape } from '@dross/core-types/shape';
    import { DateTime } from '@dross/datetime';`,
  shapes: (n: number): string => `
    const Address${n} = shape({
      street${n}: String, city: shape.constrain(String, { minLength: 1 }), zip: shape.optional(String),
      country: shape.oneOf('DE', 'FR', 'C${n}'),
    });
    const Customer${n} = shape({
      id: BigInt, name${n}: String, email: shape.constrain(String, { format: 'email' }), address: Address${n},
      tags: [String], active: shape.optional(Boolean, true), born: shape.nullable(DateTime), notes: shape.record(String),
    });
    const Order${n} = shape({
      id: BigInt, at: DateTime, customer: shape.pick(Customer${n}, 'id', 'email'),
      lines: [{ sku${n}: String, count: shape.constrain(shape.integer, { min: 1 }), price: Decimal }],
      payment: shape.union('kind', { card: { last${n}: String }, bank: { iban${n}: String, due: shape.optional(DateTime) } }),
    });
    const Shipped${n} = shape.extend(Order${n}, { carrier${n}: String, to: shape.optional(Address${n}) });
    const Change${n} = shape.partial(shape.omit(Customer${n}, 'id'));`,
  read: (name: string): string => `${name}.assert(data)`,
};

const ZOD: typeof DROSS = {
  imports: `import { type infer as Infer, type input as InferInput, z } from 'zod';`,
  shapes: (n) => `
    const Address${n} = z.object({
      street${n}: z.string(), city: z.string().min(1), zip: z.string().optional(),
      country: z.enum(['DE', 'FR', 'C${n}']),
    });
    const Customer${n} = z.object({
      id: z.bigint(), name${n}: z.string(), email: z.email(), address: Address${n},
      tags: z.array(z.string()), active: z.boolean().default(true), born: z.date().nullable(),
      notes: z.record(z.string(), z.string()),
    });
    const Order${n} = z.object({
      id: z.bigint(), at: z.date(), customer: Customer${n}.pick({ id: true, email: true }),
      lines: z.array(z.object({ sku${n}: z.string(), count: z.int().min(1), price: z.number() })),
      payment: z.discriminatedUnion('kind', [
        z.object({ kind: z.literal('card'), last${n}: z.string() }),
        z.object({ kind: z.literal('bank'), iban${n}: z.string(), due: z.date().optional() }),
      ]),
    });
    const Shipped${n} = Order${n}.extend({ carrier${n}: z.string(), to: Address${n}.optional() });
    const Change${n} = Customer${n}.omit({ id: true }).partial();`,
  read: (name) => `${name}.parse(data)`,
};

function programOf({ imports, shapes, read }: typeof DROSS): string {
  const groups = Array.from(
    { length: GROUPS },
    (_, n) => `${shapes(n)}
    export const address${n}: Infer<typeof Address${n}> = { street${n}: '', city: '', country: 'DE' };
    export const change${n}: InferInput<typeof Change${n}> = { name${n}: '', address: address${n}, tags: [] };
    export function use${n}(data: unknown): unknown[] {
      const customer = ${read(`Customer${n}`)};
      const shipped = ${read(`Shipped${n}`)};
      const order: Infer<typeof Order${n}> = shipped;
      const account = order.payment.kind === 'card' ? order.payment.last${n} : order.payment.iban${n};
      const skus = order.lines.map((line) => line.sku${n}.repeat(line.count));
      return [customer.address.city, shipped.to?.zip, account, skus, ${read(`Change${n}`)}.email?.length];
    }`,
  );
  return [imports, ...groups].join('\n');
}

/** The compiler's own figure, in nanoseconds. It leaves out loading the declarations, of which zod has more. */
function checkTime(file: string): number {
  const compiler = fileURLToPath(import.meta.resolve('typescript/lib/tsc.js'));
  const flags =
    '--ignoreConfig --noEmit --strict --skipLibCheck --module nodenext --lib esnext --extendedDiagnostics';
  const report = execFileSync(process.execPath, [compiler, ...flags.split(' '), file], { encoding: 'utf8' });
  return Number(/^Check time:\s*([\d.]+)s/m.exec(report)![1]) * 1e9;
}

export function typeCheck(workload: string): Promise<Row> {
  // The programs must lie where their imports resolve.
  const folder = mkdtempSync(fileURLToPath(new URL('programs-', import.meta.url)));
  try {
    const [own, peer] = [join(folder, 'dross.ts'), join(folder, 'zod.ts')];
    writeFileSync(own, programOf(DROSS));
    writeFileSync(peer, programOf(ZOD));
    const rounds = Array.from({ length: ROUNDS }, () => ({ dross: checkTime(own), zod: checkTime(peer) }));
    const times = {
      dross: median(rounds.map(({ dross }) => dross)),
      zod: median(rounds.map(({ zod }) => zod)),
    };
    return Promise.resolve(rowOf(workload, times, { kind: 'cost', reach: 1.5, aim: 1 }));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
