import { vectorPath, vectorTest } from '@dross/config/testing';
import { Recurrence } from '@dross/datetime/recurrence';
import { expect } from '@jest/globals';
import { readFileSync } from 'node:fs';

const compact = (occurrence) => String(occurrence).replace(/[-:]/g, '');

vectorTest("each of libical's cases holds in both directions, and after it was stored", () => {
  const cases = JSON.parse(readFileSync(vectorPath('recurrence', 'libical.json'), 'utf8'));
  expect(cases).toHaveLength(145);
  for (const { rule, start, occurrences } of cases) {
    const recurrence = Recurrence.from(`DTSTART:${start}\nRRULE:${rule}`);
    const stored = Recurrence.from(String(recurrence));
    const backward = [];
    for (let at = stored.previous('9999-12-31'); at; at = stored.previous(at)) backward.unshift(compact(at));
    expect({ rule, start, forward: [...recurrence].map(compact), backward }).toEqual({
      rule,
      start,
      forward: occurrences,
      backward: occurrences,
    });
  }
});
