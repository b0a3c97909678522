// Retakes docs/images/window.png, from the archive that is named or else from a new default Bryde's run.
import { join, resolve } from 'node:path';
import { button, choosePath, openWindow, settle, showScreen } from './harness.ts';

const [archive] = process.argv.slice(2);
const { page, close } = await openWindow();
try {
  if (archive) {
    await button(page, 'Open an archive…').click();
    await choosePath(page, resolve(archive));
    await page.getByRole('heading', { name: 'Results', level: 1 }).waitFor();
  } else {
    await button(page, /Bryde's whales/).click();
    await button(page, /^Run \d+ trials/).click();
    await page.getByRole('heading', { name: /^Finished in/ }).waitFor({ timeout: 0 });
  }
  // A little taller than a projector, so that the variant's evidence is seen whole.
  await page.setViewportSize({ width: 1280, height: 810 });
  await showScreen(page, 'Decision');
  await page.mouse.move(0, 0);
  await settle(page);
  await page.screenshot({ path: join(import.meta.dirname, '../../docs/images/window.png') });
} finally {
  await close();
}
