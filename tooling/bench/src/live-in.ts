import { Decimal, parseJson, stringifyJson } from '@dross/core-types';
import { shape } from '@dross/core-types/shape';
import { DateTime, Period } from '@dross/datetime';

const NUMBERS = ['19.90', '-3', '0.000001', '9007199254740993.01', '1e100', 'no number'];
const TIMES = [
  '2024-01-21T15:30:00.123Z',
  '2024-10-27T02:30+01:00[Europe/Berlin]',
  '1815-12-10',
  '2090-06-01 08:00',
];

/** The text as a program comes by it, which V8 stores in different ways: read, cut from a longer one, joined, or a key. */
function storedAs(text: string, turn: number): string {
  switch (turn % 5) {
    case 0:
      return Buffer.from(text).toString();
    case 1:
      return Buffer.from(`a,${text}`).toString().slice(2);
    case 2:
      return Buffer.from(`€,${text}`).toString().slice(2);
    case 3:
      return text.slice(0, 1) + text.slice(1);
    default:
      return Object.keys({ [text]: true })[0]!;
  }
}

/**
 * Mixed work of the kind that a program has done before it reaches any hot loop. A call site that has only ever seen
 * one kind of value is faster than it would be there.
 */
export function liveIn(): void {
  const Order = shape({
    total: Decimal,
    due: DateTime,
    note: shape.optional(String),
    lines: [{ count: Number }],
  });
  const month = Period.from({ months: 1 });
  for (let turn = 0; turn < 3000; turn++) {
    const number = Decimal.from(storedAs(NUMBERS[turn % NUMBERS.length]!, turn));
    const total = number.mul('1.19').add(turn).div(3).round(2);
    const due = DateTime.from(storedAs(TIMES[turn % TIMES.length]!, turn))
      .add(month)
      .toZone('Asia/Tokyo')
      .startOf('day');
    const text = stringifyJson({
      total: total.isNaN ? null : total,
      due,
      note: storedAs('leave it at the door', turn),
      lines: [{ count: turn }],
      [`key${turn % 7}`]: true,
    });
    parseJson(storedAs(text, turn)).unwrap();
    Order.parseJson(storedAs(text, turn)).map((order) => Order.stringify(order));
  }
}
