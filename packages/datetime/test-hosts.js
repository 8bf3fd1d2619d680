// Runs the suite on an awkward host, and the tests of local time and the host's locale on two more. Each host takes a
// process, because under jest process.env is a copy and setting TZ there changes nothing.
// Arguments go to jest, and the tests that they select run on all three hosts.
import { spawnSync } from 'node:child_process';

const HOST_SENSITIVE = [
  'src/reference.test',
  'built-in-formats/format.test',
  'date-fns-adapter/adapter.test',
  'date-time/arithmetic.test',
  'date-time/date-time.test',
  'date-time/protocol.test',
];

// A result that depends on the host by mistake shows on the first, which is far from UTC and counts Buddhist years.
const HOSTS = [
  { zone: 'America/Los_Angeles', locale: 'th_TH', files: [] },
  { zone: 'Europe/Berlin', locale: 'de_DE', files: HOST_SENSITIVE },
  { zone: 'UTC', locale: 'en_US', files: HOST_SENSITIVE },
];

const given = process.argv.slice(2);
const selectsTests = given.some((argument) => !argument.startsWith('-'));

for (const { zone, locale, files } of HOSTS) {
  console.log(`Host in ${zone}, ${locale}`);
  const { status } = spawnSync('dross-jest', selectsTests ? given : [...files, ...given], {
    stdio: 'inherit',
    shell: process.platform === 'win32',
    env: { ...process.env, TZ: zone, LC_ALL: `${locale}.UTF-8` },
  });
  if (status !== 0) process.exit(status ?? 1);
}
