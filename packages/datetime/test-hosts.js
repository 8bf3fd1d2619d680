// Runs the suite once for each host zone. It takes a process each, because under jest process.env is a copy and
// setting TZ there changes nothing. Arguments go to jest.
import { spawnSync } from 'node:child_process';

// The locale changes too: nothing may depend on it unless a test asks for it.
const HOSTS = { UTC: 'en_US', 'Europe/Berlin': 'de_DE', 'America/Los_Angeles': 'th_TH' };

for (const [zone, locale] of Object.entries(HOSTS)) {
  console.log(`Host in ${zone}, ${locale}`);
  const { status } = spawnSync('dross-jest', process.argv.slice(2), {
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, TZ: zone, LC_ALL: `${locale}.UTF-8` },
  });
  if (status !== 0) process.exit(status ?? 1);
}
