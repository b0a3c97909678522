import { type Command, InvalidArgumentError } from 'commander';
import { startServer } from '../../browser/server.ts';
import { showInBrowser } from '../../browser/show.ts';
import { createService } from '../../service/service.ts';

interface ServeOptions {
  port?: number;
  open?: boolean;
}

function stopSignal(): Promise<void> {
  return new Promise((resolve) => {
    for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, () => resolve());
  });
}

/** Serves the interface until the user stops it. */
export async function serve(archive: string | undefined, { port, open }: ServeOptions): Promise<void> {
  const service = createService();
  try {
    if (archive !== undefined) await service.call('archive.open', { path: archive });
    const server = await startServer(service, { port });
    const stopped = stopSignal();
    process.stderr.write('Open this address in a browser on this machine. Ctrl-C stops Rorqual.\n');
    process.stdout.write(`${server.address}\n`);
    if (open) showInBrowser(server.invitation);
    await stopped;
    if (service.isBusy()) process.stderr.write('Stopping the run. What has finished stays in the archive.\n');
    await server.close();
  } finally {
    await service.close();
  }
}

function parsePort(text: string): number {
  if (!/^\d+$/.test(text) || Number(text) > 65_535)
    throw new InvalidArgumentError('A port is a whole number up to 65535.');
  return Number(text);
}

export function define(command: Command): void {
  command
    .argument('[ARCHIVE]', 'an archive to open')
    .option('--port <PORT>', 'the port on 127.0.0.1 (default: any free one)', parsePort)
    .option('--open', 'open the address in the default browser')
    .action(serve);
}
