// Keeps settings in the user's config directory, such as ~/.config/dross-settings/settings.json.
import { Dictionary, DrossError, parseJson, stringifyJson } from '@dross/core-types';
import { Files, type JsonFileError, type Path, Xdg } from '@dross/platform';
import { writeJson } from '@dross/platform/files';

const USAGE = 'Usage: settings [list | get <key> | set <key> <value> | unset <key>]';
const FILE = 'settings.json';
const xdg = new Xdg('dross-settings');

/** The user's settings, or else the system-wide ones. */
async function load(): Promise<Dictionary> {
  // The user's own file is not left to `findConfig`, which would skip it if unreadable: saving would then lose it.
  const own = xdg.configHome?.append(FILE);
  const file = own && (await own.exists()) ? own : await xdg.findConfig(FILE);
  if (file === undefined) return new Dictionary();
  // Not lenient, and no repeated keys: saving would drop the comments and the repeats.
  const value = (await Files.readJson(file, { duplicateKeys: 'error' })).mapError(withRemedy).unwrap();
  if (value.isDictionary()) return value.asDictionary();
  throw new DrossError(
    'type_mismatch',
    `${file.toString()} must hold a JSON object, but holds a ${value.kind}`,
  );
}

/** The library's remedies are options, which this program's users cannot pass. */
function withRemedy(error: JsonFileError): DrossError {
  if (error.line === undefined) return error;
  const remedy = 'Save the file as plain JSON in UTF-8, or delete it to start again.';
  return new DrossError('parse_error', `${error.message}\n${remedy}`, { cause: error });
}

async function save(settings: Dictionary): Promise<Path> {
  const file = (await xdg.ensure('config')).unwrap().append(FILE);
  await writeJson(file, settings);
  return file;
}

/** What to print, or `undefined` if the arguments are no command. */
async function execute([command = 'list', ...args]: string[]): Promise<string | undefined> {
  const [key = '', text = ''] = args;
  switch (`${command} ${args.length}`) {
    case '--help 0':
      return USAGE;
    case 'list 0':
      return stringifyJson(await load(), { indent: 2 });
    case 'get 1':
      return stringifyJson((await load()).getOrThrow(key));
    case 'set 2': {
      const settings = await load();
      settings.set(key, parseJson(text).valueOr(text));
      return `Saved ${(await save(settings)).toString()}`;
    }
    case 'unset 1': {
      const settings = await load();
      settings.delete(key);
      return `Saved ${(await save(settings)).toString()}`;
    }
    default:
      return undefined;
  }
}

try {
  const output = await execute(process.argv.slice(2));
  if (output === undefined) {
    console.error(USAGE);
    process.exitCode = 2;
  } else {
    console.log(output);
  }
} catch (error) {
  if (!(error instanceof DrossError)) throw error;
  console.error(error.message);
  process.exitCode = 1;
}
