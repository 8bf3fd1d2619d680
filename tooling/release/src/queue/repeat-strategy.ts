// What a queue and its workers share, as docs/guides/schedules.md shows it.
import { Recurrence } from '@dross/datetime/recurrence';
import type { RepeatStrategy } from 'bullmq';

export const SCHEDULED = 'dross-scheduled';

const repeatStrategy: RepeatStrategy = (after, { pattern }) =>
  Recurrence.from(pattern!).next(new Date(after))?.epochMilliseconds;

export const settings = { repeatStrategy };
