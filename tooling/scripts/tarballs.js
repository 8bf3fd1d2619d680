// `npm run tarballs -- FOLDER`: sets everything up, then packs the six packages into the folder.
import { resolve } from 'node:path';
import { pnpm, root, setUp } from './pnpm.js';

const [folder] = process.argv.slice(2);
const destination = folder ? resolve(process.env.INIT_CWD ?? '.', folder) : resolve(root, 'dist/tarballs');

setUp('./packages/*');
pnpm('--filter=./packages/*', 'pack', '--pack-destination', destination);
console.log(`The tarballs are in ${destination}`);
