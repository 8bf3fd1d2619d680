// Real database servers, each in a temporary folder of its own and on a free loopback port.
import { which } from '@dross/process';
import { randomUUID } from 'node:crypto';
import { chownSync, existsSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { freePort, Program, until } from '../program.js';

/** Runs `use` with the URL of an empty database, and then ends the server and removes its files. */
export type WithServer = <T>(use: (url: string) => Promise<T>) => Promise<T>;

/** Both servers refuse to run as root, so root runs them as `nobody`. */
const USER = process.getuid?.() === 0 ? { uid: 65534, gid: 65534 } : undefined;

export const withPostgres: WithServer = (use) => {
  const find = finder(
    'PostgreSQL',
    '`apt install postgresql` or `brew install postgresql`',
    debianPostgres(),
  );
  const [initdb, postgres] = [find('initdb'), find('postgres')];
  return withServer(use, (folder, port, password) => {
    writeFileSync(join(folder, 'password'), password);
    const login = ['--username=dross', '--pwfile=password', '--auth=scram-sha-256'];
    return {
      setUp: [initdb, '--pgdata=data', '--no-sync', '--no-locale', '--encoding=UTF8', ...login],
      // The zone differs from UTC and from the programs' own, so that none is mistaken for another.
      start: [postgres, '-D', 'data', '-h', '127.0.0.1', '-p', port, '-k', '', '--timezone=America/St_Johns'],
      ready: /ready to accept connections/,
      url: `postgres://dross:${password}@127.0.0.1:${port}/postgres`,
    };
  });
};

export const withMariaDb: WithServer = (use) => {
  const find = finder('MariaDB', '`apt install mariadb-server` or `brew install mariadb`', ['/usr/sbin']);
  const [install, mariadbd] = [find('mariadb-install-db'), find('mariadbd')];
  return withServer(use, (folder, port, password) => {
    const grant = `grant all on dross.* to dross@'127.0.0.1' identified by '${password}';`;
    writeFileSync(join(folder, 'init.sql'), `create database dross character set utf8mb4;\n${grant}\n`);
    const files = ['--no-defaults', `--datadir=${folder}/data`, '--skip-name-resolve'];
    const address = ['--bind-address=127.0.0.1', `--port=${port}`, `--socket=${folder}/socket`];
    return {
      setUp: [install, ...files, '--skip-test-db'],
      // Without --debug-gdb the server ignores Ctrl-C, and would outlive the checks.
      start: [
        mariadbd,
        ...files,
        ...address,
        `--init-file=${folder}/init.sql`,
        '--default-time-zone=-03:30',
        '--debug-gdb',
      ],
      ready: /ready for connections/,
      url: `mysql://dross:${password}@127.0.0.1:${port}/dross`,
    };
  });
};

type Command = readonly [file: string, ...args: string[]];

interface Plan {
  readonly setUp: Command;
  readonly start: Command;
  readonly ready: RegExp;
  readonly url: string;
}

async function withServer<T>(
  use: (url: string) => Promise<T>,
  planFor: (folder: string, port: string, password: string) => Plan,
): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'dross-database-'));
  const launch = ([file, ...args]: Command): Program => new Program(file, args, { cwd: folder, ...USER });
  let server: Program | undefined;
  try {
    const { setUp, start, ready, url } = planFor(folder, String(await freePort()), randomUUID());
    if (USER)
      for (const name of ['.', ...readdirSync(folder)]) chownSync(join(folder, name), USER.uid, USER.gid);
    const installer = launch(setUp);
    if ((await installer.ends(300)) !== 0) throw new Error(`${setUp[0]} failed:\n${installer.output}`);

    const started = (server = launch(start));
    await until(`${start[0]} to start`, () => started.hasEnded || ready.test(started.output));
    if (started.hasEnded) throw new Error(`${start[0]} did not start:\n${started.output}`);
    return await use(url);
  } finally {
    // Both take this signal for an order to stop without waiting for their clients.
    server?.signal('SIGQUIT');
    await server?.ends();
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Finds a server's programs on `PATH`, or else in `folders`. */
function finder(server: string, advice: string, folders: readonly string[]): (name: string) => string {
  return (name) => {
    const found = which(name) ?? folders.map((folder) => join(folder, name)).find((path) => existsSync(path));
    if (found !== undefined) return found;
    throw new Error(`${server} is not installed: ${name} is not on PATH. Install it with ${advice}`);
  };
}

/** Debian keeps the programs of each version off `PATH`. The newest comes first. */
function debianPostgres(): string[] {
  const parent = '/usr/lib/postgresql';
  const versions = existsSync(parent) ? readdirSync(parent) : [];
  return versions.sort((a, b) => Number(b) - Number(a)).map((version) => join(parent, version, 'bin'));
}
