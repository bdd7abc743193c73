import { createRequire } from 'node:module';

// Node loads the several hundred modules behind the kernel sooner by require() than by import.
const { serve } = createRequire(import.meta.url)('#kernel') as typeof import('#kernel');

await serve();
