import { contextBridge, ipcRenderer, webUtils } from 'electron';
import type { Message } from '../bridge/answer.ts';
import { MESSAGE_CHANNEL, type Preload, REQUEST_CHANNEL } from './channels.ts';

const preload: Preload = {
  request: (name, input) => ipcRenderer.invoke(REQUEST_CHANNEL, name, input),
  listen: (listener) => void ipcRenderer.on(MESSAGE_CHANNEL, (_event, message: Message) => listener(message)),
  // Before Electron 29 a File held its own path.
  pathOf: (file) => (webUtils ? webUtils.getPathForFile(file as File) : (file as { path: string }).path),
};

contextBridge.exposeInMainWorld('rorqual', preload);
