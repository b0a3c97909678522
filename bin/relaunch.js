import { spawn } from 'node:child_process';

const MARK = 'RORQUAL_RELAUNCHED';

/**
 * A terminal sends Ctrl-C to a whole process group, and `kill` to one process. With the child in a group
 * of its own and everything forwarded, it receives each signal exactly once either way.
 */
function forwardSignals(child) {
  for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT', 'SIGWINCH', 'SIGCONT'])
    process.on(signal, () => child.kill(signal));
  process.on('SIGTSTP', () => {
    child.kill('SIGSTOP');
    process.kill(process.pid, 'SIGSTOP');
  });
}

/** Runs this same command on another Node, and ends as it ends. */
export function relaunch(node, onFailure) {
  const isWindows = process.platform === 'win32';
  const child = spawn(node, process.argv.slice(1), {
    stdio: ['inherit', 'inherit', 'inherit', 'ipc'],
    env: { ...process.env, [MARK]: '1' },
    detached: !isWindows,
  });
  // Windows has no forwarding: its console gives Ctrl-C to both, and the launcher has only to wait.
  if (isWindows) process.on('SIGINT', () => {});
  else forwardSignals(child);

  child.on('error', onFailure);
  child.on('exit', (code, signal) => {
    process.exitCode = code ?? 1;
    if (!signal) return;
    process.removeAllListeners(signal);
    process.kill(process.pid, signal);
  });
}

/**
 * SIGKILL cannot be forwarded, but it closes the channel to the launcher. The child then dies the same
 * death, which an archive survives. Returns whether this process is such a child.
 */
export function dieWithLauncher() {
  if (!process.env[MARK]) return false;
  Reflect.deleteProperty(process.env, MARK);
  const die = () => process.kill(process.pid, 'SIGKILL');
  if (!process.connected) die();
  process.on('disconnect', die);
  process.channel.unref();
  return true;
}
