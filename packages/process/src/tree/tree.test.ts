// Membership decides who is signalled. Reused pids cannot be had on demand, so these tables are made up.
import { expect, test } from '@jest/globals';
import type { Entry } from './entry.js';
import { parsePsTable } from './ps-table.js';
import { Tree } from './tree.js';

const ROOT = process.pid + 1;
const [A, B, C] = [ROOT + 1, ROOT + 2, ROOT + 3];

function entry(pid: number, parent: number, started: number, rest: Partial<Entry> = {}): Entry {
  return { pid, parent, started, isZombie: false, markers: [], ...rest };
}

function planted(isHeld = () => true) {
  const tree = new Tree(0);
  tree.plant(ROOT, isHeld);
  return { tree, pidsAmong: (...table: Entry[]) => tree.members(table).map(({ pid }) => pid) };
}

test('members are the child, bearers of the marker, and the descendants of either', () => {
  const { tree, pidsAmong } = planted();
  const bearer = entry(A, 1, 11, { markers: ['outer', tree.marker] });
  const stranger = entry(C, process.pid, 13, { markers: ['outer'] });
  expect(pidsAmong(entry(B, A, 12), stranger, bearer, entry(ROOT, process.pid, 10))).toEqual([ROOT, A, B]);
});

test('init and this program are never members, whatever they bear', () => {
  const { tree, pidsAmong } = planted();
  const bearers = [0, 1, process.pid].map((pid) => entry(pid, 0, 1, { markers: [tree.marker] }));
  expect(pidsAmong(...bearers, entry(A, 1, 5), entry(B, process.pid, 5))).toEqual([]);
});

test("the child's pid counts only while it is held, and only under this program", () => {
  expect(planted(() => false).pidsAmong(entry(ROOT, process.pid, 10), entry(A, ROOT, 11))).toEqual([]);
  expect(planted().pidsAmong(entry(ROOT, 1, 10), entry(A, ROOT, 11))).toEqual([]);
});

test('a member is remembered as an orphan, but the next holder of its pid is not', () => {
  const { pidsAmong } = planted();
  expect(pidsAmong(entry(ROOT, process.pid, 10), entry(A, ROOT, 11))).toEqual([ROOT, A]);
  expect(pidsAmong(entry(A, 1, 11))).toEqual([A]);
  expect(pidsAmong(entry(A, 1, 99), entry(B, A, 100))).toEqual([]);
});

test('a process older than its supposed parent is not its child, and a zombie is not alive', () => {
  const table = [entry(ROOT, process.pid, 10), entry(A, ROOT, 9), entry(B, ROOT, 11, { isZombie: true })];
  expect(planted().pidsAmong(...table)).toEqual([ROOT]);
});

test('the table of ps on macOS is read', () => {
  const text = [
    '    1     0 Ss   Mon Mar  3 08:00:01 2025     /sbin/launchd',
    '  812     1 S+   Tue Mar 11 09:15:42 2025     sleep 300 A=b c DROSS_PROCESS_TREE=one,two HOME=/Users/a',
    '90001   812 Z    Tue Mar 11 09:15:43 2025     <defunct>',
    'the rest of a value with a line break',
  ].join('\n');
  expect(parsePsTable(text)).toEqual([
    entry(1, 0, Date.UTC(2025, 2, 3, 8, 0, 1)),
    entry(812, 1, Date.UTC(2025, 2, 11, 9, 15, 42), { markers: ['one', 'two'] }),
    entry(90001, 812, Date.UTC(2025, 2, 11, 9, 15, 43), { isZombie: true }),
  ]);
});
