import { describe, DrossError, type Result } from '@dross/core-types/protocol';
import { attemptOn } from '../arguments/attempt.js';
import { checkString } from '../arguments/checks.js';
import { nameOfWindowsId } from '../time-zone/windows-ids.js';
import { TimeZone } from './time-zone.js';

/**
 * The IANA zone for one of Windows' zone IDs, in any letter case: `Romance Standard Time` is `Europe/Paris`, in
 * summer too. Outlook, Exchange and .NET write these.
 */
export function zoneFromWindowsId(name: string): Result<TimeZone> {
  return attemptOn(name, (id) => {
    const zone = nameOfWindowsId(checkString('A Windows zone ID', id));
    if (zone !== undefined) return TimeZone.from(zone);
    throw new DrossError(
      'parse_error',
      `Unknown Windows zone ID ${describe(id)}. An ID is English, as in "Romance Standard Time", and is not ` +
        'the name that Windows shows; "tzutil /g" prints it. For an IANA name, use TimeZone.parse',
    );
  });
}
