import { messageOf } from '../../core/errors.ts';
import { hasDisplay, runDesktop } from '../desktop/launch.ts';
import { tell } from './messages.ts';

/** What `rorqual` does with no command. */
export async function openWindow(): Promise<void> {
  try {
    process.exitCode = await runDesktop(tell);
  } catch (error) {
    tell(`Electron cannot start: ${messageOf(error)}. Rorqual is using the browser instead.`);
    const { serve } = await import('./commands/serve.ts');
    await serve(undefined, { open: hasDisplay() });
  }
}
