import react from '@vitejs/plugin-react';
import type { UserConfig } from 'vite';
import { outFolder } from './bundle-options.ts';

export default {
  root: 'renderer',
  // The loopback server puts its token in front of every address.
  base: './',
  plugins: [react()],
  build: {
    outDir: outFolder('renderer'),
    emptyOutDir: true,
    // The same files serve Electron and whichever browser the user has.
    target: 'chrome114',
    minify: true,
    // The content security policy allows no font as a data address.
    assetsInlineLimit: 0,
    chunkSizeWarningLimit: 2000,
    reportCompressedSize: false,
    license: { fileName: 'licences.md' },
  },
} satisfies UserConfig;
