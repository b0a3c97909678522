import type { Preload } from '../../main/desktop/channels.ts';
import type { Bridge } from './bridge.ts';
import { createBrowserBridge } from './browser.ts';
import { createDesktopBridge } from './desktop.ts';

const { rorqual: preload } = window as { rorqual?: Preload };

export const bridge: Bridge = preload ? createDesktopBridge(preload) : createBrowserBridge();
