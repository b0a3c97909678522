#!/usr/bin/env node
import { existsSync } from 'node:fs';
import modules from 'node:module';
import { fileURLToPath } from 'node:url';
import { dieWithLauncher, relaunch } from './relaunch.js';

// better-sqlite3 is built for Node-API 10 (Node 22.14), and crashes an older Node without a word.
const LEAST_NODE_API = 10;

const program = fileURLToPath(new URL('../out/main/cli.cjs', import.meta.url));
const require = modules.createRequire(import.meta.url);

function refuse(message) {
  process.stderr.write(`${message}\n`);
  process.exitCode = 1;
}

/** The binary of the optional `node` package, which its install script fetches. */
function bundledNode() {
  try {
    return require.resolve(process.platform === 'win32' ? 'node/bin/node.exe' : 'node/bin/node');
  } catch {
    return undefined;
  }
}

function refuseOldNode() {
  refuse(
    `Rorqual needs Node 22.14 or later, and this is Node ${process.versions.node}.\n` +
      'It brings its own as the optional package "node", which is missing or does not run here. That happens\n' +
      'when npm omits optional packages or skips install scripts. Install a newer Node from nodejs.org, or\n' +
      'install Rorqual again with --include=optional --ignore-scripts=false, allowing the script of "node".',
  );
}

const isRelaunched = dieWithLauncher();
if (!existsSync(program)) {
  refuse('Rorqual has not been built, as happens when npm skips install scripts. Run "npm run build".');
} else if (Number(process.versions.napi) >= LEAST_NODE_API) {
  modules.enableCompileCache?.();
  require(program);
} else {
  const node = isRelaunched ? undefined : bundledNode();
  if (node) relaunch(node, refuseOldNode);
  else refuseOldNode();
}
