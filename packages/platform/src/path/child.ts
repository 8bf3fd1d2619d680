import { pathRules } from '../disk/host.js';

// In every folder, and with any extension, Windows takes these names for devices.
const WINDOWS_DEVICE = /^(con|prn|aux|nul|conin\$|conout\$|(com|lpt)[\d¹²³]) *(\.|$)/i;

/** Why `name` does not stand for something inside the folder that it is appended to, if it does not. */
export function childProblem(name: unknown, platform: string): string | undefined {
  if (typeof name !== 'string') return 'must be a string';
  if (name.includes('\0')) return 'cannot hold a NUL character';
  const rules = pathRules({ platform });
  if (rules.parse(name).root !== '') return 'must be relative';
  const parts = rules.normalize(name).split(rules.sep);
  if (parts[0] === '..') return 'cannot leave its folder with ".."';
  if (parts[0] === '.') return 'must name something inside its folder';
  // Windows drops dots and spaces from the end of a name, and a colon starts a drive or a stream.
  if (platform === 'win32' && parts.some((part) => /:|[. ]$/.test(part) || WINDOWS_DEVICE.test(part))) {
    return 'cannot be a device, hold a colon, or end in a dot or a space on Windows';
  }
  return undefined;
}
