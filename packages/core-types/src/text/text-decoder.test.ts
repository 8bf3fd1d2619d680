import { decodeText, parseJson, parseJsonLines } from '@dross/core-types';
import { expect, test } from '@jest/globals';
import { execFileSync } from 'node:child_process';
import { cpSync, mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

const home = fileURLToPath(new URL('../..', import.meta.url));
const hex = (digits) => Buffer.from(digits, 'hex');
const printedBy = (program, cwd = home) =>
  JSON.parse(
    execFileSync(process.execPath, ['--input-type=module', '-e', program], {
      cwd,
      env: { ...process.env, NODE_PATH: '' },
      encoding: 'utf8',
    }),
  );

const MISREAD = [
  ['windows-949', '8c63', '똠'],
  ['big5', '9def', '嘅'],
  ['big5-hkscs', '8862', '\u00ca\u0304'],
  ['GB2312', 'a2e3', '€'],
  ['gbk', '9439fc36', '😀'],
  ['koi8-u', 'ae', 'ў'],
  ['shift_jis', '8093fa', '\x80日'],
  ['iso-2022-jp', '1b2442467c1b2842', '日'],
  ['ibm866', '7f', '\x7f'],
  ['windows-1255', 'ca', '\u05ba'],
  ['iso-8859-16', 'aa', 'Ș'],
  ['x-user-defined', '80', '\uf780'],
];

test.each(MISREAD)('%s %s is %s, in text, JSON and lines cut anywhere', async (encoding, digits, text) => {
  expect(decodeText(hex(digits), encoding).unwrap()).toBe(text);
  const json = hex(`22${digits}220a`);
  expect(parseJson(json, { encoding }).unwrap().asString()).toBe(text);
  const lines = [];
  const chunks = [...json, ...json].map((byte) => Uint8Array.of(byte));
  for await (const line of parseJsonLines(chunks, { encoding })) lines.push(line.unwrap().asString());
  expect(lines).toEqual([text, text]);
});

test('windows-949 holds all 11,172 Hangul syllables', () => {
  const pairs = [];
  for (let lead = 0x81; lead <= 0xc8; lead++)
    for (let trail = 0x41; trail <= 0xfe; trail++) pairs.push([lead, trail]);
  const bytes = pairs.filter(
    ([lead, trail]) =>
      (trail <= 0x5a || (trail >= 0x61 && trail <= 0x7a) || trail >= 0x81) &&
      (lead < 0xa1 || (trail < 0xa1 ? lead * 256 + trail <= 0xc652 : lead >= 0xb0)),
  );
  const text = decodeText(Uint8Array.from(bytes.flat()), 'windows-949').unwrap();
  expect(new Set(text.match(/[가-힣]/g)).size).toBe(11_172);
});

test.each([
  ['euc-kr', '8c63', '8c20'],
  ['euc-kr', '8c63', '8c'],
  ['euc-jp', 'c6fc', '80'],
  ['gb18030', '9439fc36', '9439fc20'],
  ['windows-874', 'a1', 'db'],
  ['windows-1253', 'e1', 'aa'],
])('in %s after %s, %s is invalid where it starts', (encoding, good, bad) => {
  const { error } = decodeText(hex(`41${good.repeat(1500)}${bad}`), encoding);
  expect(error).toMatchObject({ code: 'invalid_encoding', offset: 1 + good.length * 750 });
});

test('each single-byte encoding reads every byte as the library does', () => {
  const names = [
    'ibm866',
    'koi8-r',
    'koi8-u',
    'macintosh',
    'x-mac-cyrillic',
    'windows-874',
    ...[2, 3, 4, 5, 6, 7, 8, '8-i', 10, 13, 14, 15, 16].map((part) => `iso-8859-${part}`),
    ...[0, 1, 2, 3, 4, 5, 6, 7, 8].map((digit) => `windows-125${digit}`),
  ];
  const differing = printedBy(`import { decodeText } from './dist/index.js';
    import { TextDecoder } from '@exodus/bytes/encoding.js';
    const bytes = Array.from({ length: 256 }, (_, byte) => Uint8Array.of(byte));
    console.log(JSON.stringify(${JSON.stringify(names)}.filter((name) =>
      bytes.some((byte) => decodeText(byte, name).valueOr('\\ufffd') !== new TextDecoder(name).decode(byte)))));`);
  expect(differing).toEqual([]);
});

test('without the library, only the labels that need it are refused, and a browser uses its own decoder', () => {
  const folder = mkdtempSync(join(tmpdir(), 'dross-text-'));
  try {
    for (const part of ['dist', 'package.json', 'node_modules/big.js'])
      cpSync(join(home, part), join(folder, part), { recursive: true, dereference: true });
    const [western, korean, romanian, unknown, inBrowser] = printedBy(
      `import { decodeText } from './dist/index.js';
      const read = (label) => { const { value, error } = decodeText(Uint8Array.of(0xb0, 0xa1), label); return value ?? error; };
      const results = ['latin1', 'euc-kr', 'iso-8859-16', 'klingon'].map(read);
      delete process.getBuiltinModule;
      console.log(JSON.stringify([...results, read('euc-kr')]));`,
      folder,
    );
    const refusal = { code: 'not_supported', message: expect.stringContaining('Install @exodus/bytes') };
    expect([western, korean, romanian, unknown, inBrowser]).toMatchObject([
      '°¡',
      refusal,
      // The newest versions of Node know this encoding.
      typeof romanian === 'string' ? '°Ą' : refusal,
      { code: 'invalid_argument' },
      '가',
    ]);
  } finally {
    rmSync(folder, { recursive: true });
  }
});

test("where a runtime refuses Node's modules, its own decoder reads what it reads rightly, and no more", () => {
  const samples = [
    ...MISREAD,
    ['gb18030', '9439fc36', '😀'],
    ['euc-jp', '80', 'invalid_encoding'],
    ['windows-874', 'db', 'invalid_encoding'],
    ['windows-1253', 'aa', 'invalid_encoding'],
  ];
  const [withOwn, withStandard] = printedBy(`import { decodeText } from './dist/index.js';
    import { TextDecoder as Standard } from '@exodus/bytes/encoding.js';
    process.getBuiltinModule = () => { throw new Error('A Node.js API is used'); };
    const readAll = () => ${JSON.stringify(samples)}
      .map(([label, digits]) => decodeText(Buffer.from(digits, 'hex'), label))
      .map(({ value, error }) => value ?? error.code);
    const withOwn = readAll();
    globalThis.TextDecoder = Standard;
    console.log(JSON.stringify([withOwn, readAll()]));`);
  const right = samples.map(([, , text]) => text);
  expect(withStandard).toEqual(right);
  expect(withOwn.filter((text, place) => text !== right[place] && text !== 'not_supported')).toEqual([]);
});

test("ISO-2022-JP's Roman mode lasts across lines, wherever a chunk ends", async () => {
  const bytes = Buffer.from('\x1b(J"~"\n"\\5\x1b(B~"\n"~"\n');
  for (let cut = 0; cut <= bytes.length; cut++) {
    const lines = [];
    const chunks = [bytes.subarray(0, cut), bytes.subarray(cut)];
    for await (const line of parseJsonLines(chunks, { encoding: 'iso-2022-jp' }))
      lines.push(line.unwrap().asString());
    expect(lines).toEqual(['‾', '¥5~', '~']);
  }
});
