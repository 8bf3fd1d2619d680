// Type-checks and runs the examples of the guide to databases that are marked `ts server`, which `npm test` leaves out.
// It starts in a project that has their libraries, and takes the URLs of Postgres and MariaDB as arguments.
import { checkMarkdown, readPage } from '../frameworks/guide.js';

[process.env.DATABASE_URL, process.env.MYSQL_URL] = process.argv.slice(2);

const guide = readPage('docs/guides/databases.md')
  .replaceAll('```ts\n', '```text\n')
  .replaceAll('```ts server\n', '```ts\n');
console.log(checkMarkdown(process.cwd(), guide));
