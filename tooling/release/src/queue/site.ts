import { root } from '@dross/checks/workspace';
import { run } from '@dross/process';
import { ok } from 'node:assert';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { type AddressInfo, connect } from 'node:net';
import { join } from 'node:path';
import { pipeline } from 'node:stream';
import { createServer as createTlsServer } from 'node:tls';
import { command } from '../command.js';
import { freePort, Program, until } from '../program.js';

const LEDGER = join(root, 'tooling/examples/ledger/dist/main.js');
const PASSWORD = 'hunter2/@%';
export const PREFIX = 'bull:dross-ledger:';

export interface Ledger {
  readonly program: Program;
  /** It is `earlier` until the ledger replaces it. */
  readonly report: () => string;
}

/** A `redis-server` on a free loopback port, and the ledgers and workers that one check starts beside it. */
export class Site {
  readonly #programs: Program[] = [];
  readonly #variables: Record<string, string> = {};
  server!: Program;

  /** Runs `check` on a new site, and ends all its programs. None of them may have printed the password. */
  static async with<T>(scratch: string, check: (site: Site) => Promise<T>): Promise<T> {
    for (const program of ['redis-server', 'redis-cli']) {
      if ((await run(program, ['--version'])).ok) continue;
      throw new Error(
        `${program} is not on PATH. Install it with \`apt install redis-server\` or \`brew install redis\``,
      );
    }
    const site = new Site(mkdtempSync(join(scratch, 'queue-')), await freePort());
    const printed = (): string => site.#programs.map(({ output }) => output).join('\n');
    try {
      await site.startRedis();
      const result = await check(site);
      ok(!printed().includes('hunter2'), 'The password was printed');
      return result;
    } catch (cause) {
      throw new Error(`${(cause as Error).message}\nThe programs printed:\n${printed()}`, { cause });
    } finally {
      for (const program of site.#programs) program.signal('SIGKILL');
      await Promise.all(site.#programs.map((program) => program.ends()));
    }
  }

  private constructor(
    readonly folder: string,
    private readonly port: number,
  ) {}

  url(password = PASSWORD): string {
    return `redis://:${encodeURIComponent(password)}@127.0.0.1:${this.port}`;
  }

  /** Adds a user who may do what `rules` say in Redis's ACL notation, and gives the URL to log in so. */
  async addUser(name: string, rules: string): Promise<string> {
    await this.redis('ACL', 'SETUSER', name, 'on', `>${PASSWORD}`, ...rules.split(' '));
    return this.url().replace('//', `//${name}`);
  }

  /** Puts TLS in front of Redis, for connections that name `localhost` only, and gives its URL. */
  async addTlsProxy(): Promise<string> {
    const [key, cert] = [join(this.folder, 'key.pem'), join(this.folder, 'cert.pem')];
    const request = 'req -x509 -newkey rsa:2048 -nodes -subj /CN=localhost'.split(' ');
    await command(this.folder, 'openssl', ...request, '-keyout', key, '-out', cert);
    this.#variables.NODE_EXTRA_CA_CERTS = cert;
    const proxy = createTlsServer({ key: readFileSync(key), cert: readFileSync(cert) }, (client) => {
      if (client.servername !== 'localhost') client.destroy();
      else pipeline(client, connect(this.port, '127.0.0.1'), client, () => {});
    });
    await once(proxy.listen(0, '127.0.0.1').unref(), 'listening');
    return `rediss://:${encodeURIComponent(PASSWORD)}@localhost:${(proxy.address() as AddressInfo).port}`;
  }

  async startRedis(): Promise<void> {
    const args = [
      '--bind',
      '127.0.0.1',
      '--port',
      String(this.port),
      '--save',
      '',
      '--requirepass',
      PASSWORD,
    ];
    this.server = this.#start('redis-server', args);
    await this.server.prints(/Ready to accept connections/);
  }

  /** The lines of Redis's reply. */
  async redis(...args: string[]): Promise<string[]> {
    const login = ['-h', '127.0.0.1', '-p', String(this.port), '-a', PASSWORD, '--no-auth-warning'];
    return (await command(this.folder, 'redis-cli', ...login, '-e', ...args)).split('\n').filter(Boolean);
  }

  list(name: 'wait' | 'active'): Promise<string[]> {
    return this.redis('LRANGE', PREFIX + name, '0', '-1');
  }

  /** The keys of all jobs and their locks, whatever their state. */
  jobKeys(): Promise<string[]> {
    return this.redis('KEYS', `${PREFIX}????????-????-*`);
  }

  async hasWaiting(count = 1): Promise<void> {
    await until(`${count} waiting jobs`, async () => (await this.list('wait')).length >= count);
  }

  ledger(args: readonly string[], queue: string | null = this.url()): Ledger {
    const out = join(this.folder, `report-${this.#programs.length}.json`);
    writeFileSync(out, 'earlier');
    const flags = ['--out', out, ...(queue === null ? [] : ['--queue', queue])];
    const program = this.#start(process.execPath, [LEDGER, ...args, ...flags]);
    return { program, report: () => readFileSync(out, 'utf8') };
  }

  /** It gets the password from the environment, where a ledger gets it from the URL. */
  async worker(queue = this.url()): Promise<Program> {
    const args = [LEDGER, '--worker', '--queue', queue.replace(/:[^:]*@/, '@')];
    const worker = this.#start(process.execPath, args, { LEDGER_REDIS_PASSWORD: PASSWORD });
    await worker.prints(/^Working/);
    return worker;
  }

  script(path: string, ...args: string[]): Program {
    return this.#start(process.execPath, [path, ...args]);
  }

  /** Stops the only running worker in the middle of a batch, and gives the jobs that it holds. */
  freezeAtWork(worker: Program): Promise<string[]> {
    return until('a worker to hold a job', async () => {
      if ((await this.list('active')).length === 0) return undefined;
      worker.signal('SIGSTOP');
      const held = await this.list('active');
      if (held.length > 0) return held;
      worker.signal('SIGCONT');
      return undefined;
    });
  }

  #start(file: string, args: readonly string[], variables?: Record<string, string>): Program {
    const env = { ...process.env, LEDGER_REDIS_PASSWORD: undefined, ...this.#variables, ...variables };
    const program = new Program(file, args, { cwd: this.folder, env });
    this.#programs.push(program);
    return program;
  }
}
