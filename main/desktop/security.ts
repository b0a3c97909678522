import { app, type BrowserWindow, type IpcMainInvokeEvent, protocol, session } from 'electron';
import { readAsset, SECURITY_HEADERS } from '../bridge/assets.ts';
import { rendererFolder } from '../paths.ts';

const SCHEME = 'rorqual';

/** A scheme of our own, since a page from file: may read any file. */
export const PAGE_ADDRESS = `${SCHEME}://window/`;

const LOCAL_PREFIXES = [PAGE_ADDRESS, `blob:${PAGE_ADDRESS}`, 'data:'];

/** Copying a table to the clipboard is the only thing that needs leave. */
const isPermitted = (permission: string): boolean => permission === 'clipboard-sanitized-write';

/** What must be settled before Electron is ready. */
export function secureApplication(): void {
  protocol.registerSchemesAsPrivileged([{ scheme: SCHEME, privileges: { standard: true, secure: true } }]);
  // Chromium makes requests of its own, which no filter on the session sees. No name will resolve for them.
  app.commandLine.appendSwitch('host-resolver-rules', 'MAP * ~NOTFOUND');
  app.commandLine.appendSwitch('no-proxy-server');
  app.commandLine.appendSwitch('disable-background-networking');

  app.on('session-created', (created) => {
    // A spell checker downloads a dictionary for each of its languages, even when it is turned off.
    created.setSpellCheckerLanguages([]);
    created.setSpellCheckerEnabled(false);
  });
  app.on('web-contents-created', (_event, contents) => {
    contents.setWindowOpenHandler(() => ({ action: 'deny' }));
    contents.setWebRTCIPHandlingPolicy('disable_non_proxied_udp');
    contents.on('will-navigate', (event) => event.preventDefault());
    contents.on('will-frame-navigate', (event) => event.preventDefault());
    contents.on('will-attach-webview', (event) => event.preventDefault());
  });
}

/** Serves the renderer, and lets nothing else be loaded or asked for. */
export function secureSession(): void {
  const { defaultSession } = session;
  defaultSession.setPermissionCheckHandler((_contents, permission) => isPermitted(permission));
  defaultSession.setPermissionRequestHandler((_contents, permission, allow) =>
    allow(isPermitted(permission)),
  );
  defaultSession.on('will-download', (event) => event.preventDefault());
  defaultSession.webRequest.onBeforeRequest(({ url }, decide) =>
    decide({ cancel: !LOCAL_PREFIXES.some((prefix) => url.startsWith(prefix)) }),
  );
  protocol.handle(SCHEME, async ({ url }) => {
    const asset = await readAsset(rendererFolder, new URL(url).pathname.slice(1));
    if (!asset) return new Response(null, { status: 404 });
    return new Response(asset.content, { headers: { ...SECURITY_HEADERS, 'Content-Type': asset.type } });
  });
}

export function isFromOwnPage({ sender, senderFrame }: IpcMainInvokeEvent, window: BrowserWindow): boolean {
  return (
    sender === window.webContents &&
    senderFrame === sender.mainFrame &&
    senderFrame.url.startsWith(PAGE_ADDRESS)
  );
}
