import { type DragEvent, type ReactNode, useState } from 'react';
import { bridge } from '../bridge/index.ts';
import { openPath } from './files.ts';
import { attempt } from './messages.ts';

const holdsFiles = (event: DragEvent): boolean => event.dataTransfer.types.includes('Files');

/** Props that let an element take a dropped file for itself. */
export function takesDroppedFile(take: (path: string) => unknown): {
  onDragOver(event: DragEvent): void;
  onDrop(event: DragEvent): void;
} {
  const claim = (event: DragEvent): void => {
    if (holdsFiles(event)) event.preventDefault();
  };
  return {
    onDragOver: claim,
    onDrop(event) {
      const [file] = event.dataTransfer.files;
      if (!file || event.defaultPrevented) return;
      claim(event);
      void attempt(async () => {
        const path = await bridge.pathOfDropped(file);
        if (path !== undefined) await take(path);
      });
    },
  };
}

/** The whole window, which opens an archive or a study that is dropped where nothing else wants it. */
export function DropZone({ children }: { children: ReactNode }): ReactNode {
  const [offered, setOffered] = useState(false);
  const { onDragOver, onDrop } = takesDroppedFile(openPath);
  return (
    <div
      className="frame"
      onDragOver={(event) => {
        setOffered(holdsFiles(event) && !event.defaultPrevented);
        onDragOver(event);
      }}
      onDragLeave={(event) => event.relatedTarget === null && setOffered(false)}
      onDrop={(event) => {
        setOffered(false);
        onDrop(event);
      }}
    >
      {children}
      {offered && (
        <div className="drop-offer">
          <p className="popover padded">Drop an archive or a study to open it</p>
        </div>
      )}
    </div>
  );
}
