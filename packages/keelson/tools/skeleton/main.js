// A later version's upgrade runs this file to learn what this version's creator wrote, so its path,
// its argument (a project's keelson.json, as text) and its output never change.

import { secretsOf } from '../parts/secrets.js';
import { render } from './render.js';

const record = JSON.parse(process.argv[2] ?? '');
const files = Object.fromEntries(await render(record));
console.log(JSON.stringify({ files, secrets: secretsOf(record.parts) }));
