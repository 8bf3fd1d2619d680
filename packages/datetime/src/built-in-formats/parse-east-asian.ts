// Chinese, Japanese and Korean dates mark each number with its unit, so they have one meaning without a locale.
import { WEEKDAY_NAMES } from '../calendar/civil.js';

/** Monday to Sunday, in Japanese, Korean and twice in Chinese. */
const WEEKDAYS = '月火水木金土日월화수목금토일一二三四五六日一二三四五六天';
const DATE = /(?<year>\d{4}) ?[年년] ?(?<month>\d\d?) ?[月월]/.source;
const DAY = /(?<day>\d\d?) ?[日号號일]/.source;
const WEEKDAY = `(?: ?[(]?(?:星期|周|週)?(?<weekday>[${WEEKDAYS}])(?:曜日?|요일)?[)]?)?`;
const HALF = '(?:(?<morning>午前|上午|오전)|(?<afternoon>午後|下午|오후))?';
const MARKED_CLOCK = /(?<hour>\d\d?)[時时点點시](?: ?(?<minute>\d\d?)[分분](?: ?(?<second>\d\d?)[秒초])?)?/
  .source;
const FORM = new RegExp(
  String.raw`^${DATE}(?: ?${DAY}${WEEKDAY}(?: ?${HALF} ?(?:${MARKED_CLOCK}|(?<clock>\d\d?(?::\d\d){1,2}(?:\.\d+)?))(?<zone> ?[a-z+-][\w:+-]*)?)?)?$`,
  'i',
);

/** The same date and time as `readEnglish` reads them, or `undefined` for text of another shape. */
export function plainEastAsian(text: string): string | undefined {
  if (!/[年년]/.test(text)) return undefined;
  // NFKC turns full-width digits, colons and brackets into ASCII.
  const fields: Partial<Record<string, string>> | undefined = FORM.exec(
    text.normalize('NFKC').replace(/\s+/g, ' '),
  )?.groups;
  if (fields === undefined) return undefined;
  const { year, month, day = '1', weekday, morning, afternoon, hour, minute = '0', second = '0' } = fields;
  const name = weekday === undefined ? '' : `${WEEKDAY_NAMES[WEEKDAYS.indexOf(weekday) % 7]!} `;
  const date = `${name}${year!}/${month!}/${day}`;
  const clock = fields.clock ?? (hour && `${hour}:${minute.padStart(2, '0')}:${second.padStart(2, '0')}`);
  if (clock === undefined) return date;
  // Japanese counts each half of the day from 0, and its 午前12時 is noon to some and midnight to others.
  if (morning === '午前' && clock.startsWith('12:')) return undefined;
  const time = afternoon ? `${clock.replace(/^00?:/, '12:')} pm` : morning ? `${clock} am` : clock;
  return `${date} ${time}${fields.zone ?? ''}`;
}
