import { execSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { outFolder } from './bundle-options.ts';

// npx prepares a checkout again the first time that it runs the checkout's command, and a second build
// would take the files away from anything that is already running.
const isRepeat = process.env['npm_command'] === 'exec' && existsSync(outFolder('library/index.js'));
if (!isRepeat) execSync('npm run --silent build', { stdio: 'inherit' });
