/**
 * Schedules from cron and from iCalendar's rules, which stay right across changes of the clocks.
 *
 * @packageDocumentation
 */
export { Recurrence } from './recurrence/recurrence.js';
export type { TicksOptions } from './recurrence/ticks/ticks.js';
export type { RecurrenceFields, RecurrenceInput, RecurrenceOptions } from './recurrence/types.js';
