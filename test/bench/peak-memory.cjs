// Loaded into a timed command, to report its peak memory in kilobytes on descriptor 3.
const { process } = globalThis;
if (process.getBuiltinModule('node:worker_threads').isMainThread) {
  const { writeSync } = process.getBuiltinModule('node:fs');
  process.on('exit', () => writeSync(3, String(process.resourceUsage().maxRSS)));
}
