import type { Ask } from '../../main/bridge/answer.ts';
import type { Preload } from '../../main/desktop/channels.ts';
import type { DesktopHandlers } from '../../main/desktop/handlers.ts';
import type { Bridge } from './bridge.ts';
import { createCommon, valueOf } from './common.ts';

export function createDesktopBridge(preload: Preload): Bridge {
  const ask: Ask<DesktopHandlers> = (name, input) => preload.request(name, input).then(valueOf<never>);
  const { deliver, ...common } = createCommon(ask);
  preload.listen(deliver);
  void ask('ready', {});
  return {
    ...common,
    front: 'desktop',
    chooseFile: (request) => ask('chooseFile', request),
    chooseFolder: (request) => ask('chooseFolder', request),
    chooseSavePath: (request) => ask('chooseSavePath', request),
    saveFile: (request, content) => ask('saveFile', { request, content: content as Uint8Array<ArrayBuffer> }),
    pathOfDropped: (file) => Promise.resolve(preload.pathOf(file) || undefined),
  };
}
