import { messageOf } from '../../core/errors.ts';
import { hasDisplay, runDesktop } from '../desktop/launch.ts';

const say = (message: string): void => void process.stderr.write(`${message}\n`);

/** What `rorqual` does with no command. */
export async function openWindow(): Promise<void> {
  try {
    process.exitCode = await runDesktop(say);
  } catch (error) {
    say(`Electron cannot start: ${messageOf(error)}. Rorqual is using the browser instead.`);
    const { serve } = await import('./commands/serve.ts');
    await serve(undefined, { open: hasDisplay() });
  }
}
