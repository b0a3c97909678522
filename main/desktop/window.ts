import { BrowserWindow, dialog, ipcMain, Menu, nativeTheme, screen } from 'electron';
import type { Action } from '../bridge/actions.ts';
import { answer, type Message } from '../bridge/answer.ts';
import { iconFile, preloadFile } from '../paths.ts';
import type { Service } from '../service/service.ts';
import { MESSAGE_CHANNEL, REQUEST_CHANNEL } from './channels.ts';
import { desktopHandlers } from './handlers.ts';
import { EDIT_ITEMS } from './menu.ts';
import { isFromOwnPage, PAGE_ADDRESS } from './security.ts';

export interface MainWindow {
  /** Passes an action to the page, as soon as it is listening. */
  act(action: Action): void;
  bringForward(): void;
  /** Resolves when the page has loaded. */
  load(): Promise<void>;
}

function createBrowserWindow(): BrowserWindow {
  const { width, height } = screen.getPrimaryDisplay().workAreaSize;
  return new BrowserWindow({
    title: 'Rorqual',
    icon: iconFile,
    width: Math.min(width, 1440),
    height: Math.min(height, 900),
    minWidth: 900,
    minHeight: 560,
    backgroundColor: nativeTheme.shouldUseDarkColors ? '#11161b' : '#f4f5f6',
    webPreferences: {
      preload: preloadFile,
      contextIsolation: true,
      sandbox: true,
      nodeIntegration: false,
      spellcheck: false,
    },
  });
}

/** The question is not modal to the main process, which goes on storing results while it waits. */
function askBeforeClosing(window: BrowserWindow, service: Service): void {
  let isAsking = false;
  window.on('close', (event) => {
    if (!service.isBusy()) return;
    event.preventDefault();
    if (isAsking) return;
    isAsking = true;
    void dialog
      .showMessageBox(window, {
        type: 'question',
        title: 'Rorqual',
        message: 'A run is in progress. Stop it and quit?',
        detail: 'What has finished stays in the archive, and the run can be resumed from there.',
        buttons: ['Keep Running', 'Stop and Quit'],
        defaultId: 0,
        cancelId: 0,
        noLink: true,
      })
      .then(({ response }) => {
        isAsking = false;
        if (response === 1) window.destroy();
      });
  });
}

export function createMainWindow(service: Service): MainWindow {
  const window = createBrowserWindow();
  const { webContents } = window;
  const send = (message: Message): void => {
    if (!window.isDestroyed()) webContents.send(MESSAGE_CHANNEL, message);
  };

  let onReady: () => void;
  const listening = new Promise<void>((resolve) => (onReady = resolve));
  const handlers = desktopHandlers(service, window, () => onReady());
  ipcMain.handle(REQUEST_CHANNEL, (event, name: unknown, input: unknown) => {
    if (!isFromOwnPage(event, window)) throw new Error('Rorqual answers only its own page.');
    return answer(handlers, name, input);
  });
  service.subscribe((event) => send({ event }));

  askBeforeClosing(window, service);
  webContents.on('context-menu', (_event, { isEditable, selectionText }) => {
    if (isEditable || selectionText)
      Menu.buildFromTemplate(isEditable ? EDIT_ITEMS : [{ role: 'copy' }]).popup();
  });
  // The run and the archive live in this process, so a page that dies loses nothing by starting again.
  webContents.once('did-finish-load', () =>
    webContents.on('render-process-gone', () => webContents.reload()),
  );

  return {
    act: (action) => void listening.then(() => send({ action })),
    bringForward() {
      if (window.isMinimized()) window.restore();
      window.focus();
    },
    load: () => window.loadURL(PAGE_ADDRESS),
  };
}
