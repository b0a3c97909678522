import { QueryClient, QueryClientProvider } from '@tanstack/react-query';
import { createRoot } from 'react-dom/client';
import type { AskServer, PickRequest } from './choice.ts';
import { Picker } from './Picker.tsx';

/** A browser's own dialog never tells a path, so the server lists its folders and we draw them. */
export function createPicker(ask: AskServer): (request: PickRequest) => Promise<string | undefined> {
  let lastFolder = '.';
  return async (request) => {
    const start = await ask('locate', { folder: lastFolder, typed: request.name ?? '.' });
    const wanted = request.name === undefined ? start.path : start.folder;
    const first = await ask('listFolder', wanted).catch(() => ask('listFolder', '.'));
    const holder = document.body.appendChild(document.createElement('div'));
    const root = createRoot(holder);
    const path = await new Promise<string | undefined>((resolve) =>
      root.render(
        <QueryClientProvider client={new QueryClient()}>
          <Picker
            ask={ask}
            request={{ ...request, name: request.name && start.name }}
            first={first}
            onClose={resolve}
          />
        </QueryClientProvider>,
      ),
    );
    root.unmount();
    holder.remove();
    if (path) lastFolder = (await ask('locate', { folder: path, typed: '.' })).folder;
    return path;
  };
}
