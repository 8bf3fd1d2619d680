import { DrossError } from '@dross/core-types/protocol';
import { argumentFrom } from '../options/command.js';

/** What a shell would act on, with the tool for it here. */
const SHELL_SYNTAX: readonly (readonly [pattern: RegExp, remedy: string])[] = [
  [/^(?:&&|\|\||;)/, 'Await one $ after the other: a failure throws'],
  [/^\|/, 'Join programs with pipeline()'],
  [/^>&/, 'Use the option mergeErrors'],
  [/^(?:>>?|&>)/, 'Use the option outputFile or errorFile, with append to add to the file'],
  [/^</, 'Use the option inputFile or input'],
  [/^&/, 'Start a program in the background with Process.start()'],
  [/^(?:\$\(|\\`)/, 'Await the inner command, and put its stdout in as a value'],
  [/^(?:\$[A-Za-z_]\w*|\\\$\{)/, 'Put the variable in as a value, from process.env'],
  [/^\*/, 'List the files with Files.glob() of @dross/platform, and put them in as an array'],
  [/^\\(?=[ \t'"])/, 'A backslash escapes nothing'],
];

/** The program and its arguments. `parts` is the template as written, so that a backslash stays a backslash. */
export function wordsOf(parts: readonly string[], values: readonly unknown[]): string[] {
  const words = new Words();
  for (const [index, part] of parts.entries()) {
    words.addWritten(part);
    if (index < values.length) words.addValue(values[index], `Value ${index + 1} of the template`);
  }
  return words.finish();
}

class Words {
  readonly #words: string[] = [];
  #word: string | undefined;
  #quote: string | undefined;
  #followsArray = false;

  addWritten(text: string): void {
    for (let index = 0; index < text.length; index++) {
      const character = text[index]!;
      const rest = text.slice(index);
      if (this.#quote === undefined) {
        if (/^(?:[ \t\n]|\\\n)/.test(rest)) this.#endWord();
        else if (character === '"' || character === "'") {
          this.#quote = character;
          this.#add('');
        } else {
          this.#refuseShellSyntax(rest);
          this.#add(character);
        }
      } else if (character === this.#quote) this.#quote = undefined;
      else if (this.#quote === '"' && rest.startsWith('\\"')) {
        throw misuse('A backslash does not escape a quote in the template of $. Put the text in as a value');
      }
      // JavaScript needs the backslash before these two.
      else if (!/^\\(?:`|\$\{)/.test(rest)) this.#add(character);
    }
  }

  addValue(value: unknown, name: string): void {
    if (!Array.isArray(value)) {
      this.#add(argumentFrom(name, value));
      return;
    }
    if (this.#word !== undefined || this.#followsArray) throw joinedArray();
    for (const item of value) this.#words.push(argumentFrom(`Each item of ${name.toLowerCase()}`, item));
    this.#followsArray = true;
  }

  finish(): string[] {
    if (this.#quote !== undefined)
      throw misuse(`The template of $ opens a ${this.#quote} and never closes it`);
    this.#endWord();
    if (this.#words.length === 0) throw misuse('The template of $ must name a program, but is empty');
    return this.#words;
  }

  #add(text: string): void {
    if (this.#followsArray) throw joinedArray();
    this.#word = (this.#word ?? '') + text;
  }

  #endWord(): void {
    if (this.#word !== undefined) this.#words.push(this.#word);
    this.#word = undefined;
    this.#followsArray = false;
  }

  #refuseShellSyntax(rest: string): void {
    if (this.#word === undefined) {
      if (/^~(?:[/\s]|$)/.test(rest)) throw needsShell('~', 'Put the home directory in as a value');
      // The words of a comment would be arguments, perhaps of `rm`.
      if (rest.startsWith('#')) throw needsShell('#', 'Write a comment outside the template');
      if (this.#words.length === 0 && /^[A-Za-z_]\w*=/.test(rest)) {
        throw needsShell('=', 'Set variables with the option environment');
      }
    }
    for (const [pattern, remedy] of SHELL_SYNTAX) {
      const found = pattern.exec(rest);
      if (found) throw needsShell(found[0], remedy);
    }
  }
}

/** The template stays out of these messages, because it may hold secrets. */
function needsShell(syntax: string, remedy: string): DrossError {
  return misuse(
    `$ runs no shell, so it refuses an unquoted ${syntax}. ${remedy}. To pass it as text, quote it`,
  );
}

function joinedArray(): DrossError {
  return misuse(
    'An array in the template of $ is several arguments, so it must stand between spaces, unquoted',
  );
}

function misuse(message: string): DrossError {
  return new DrossError('invalid_argument', message);
}
