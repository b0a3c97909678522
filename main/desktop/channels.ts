import type { Message, Reply } from '../bridge/answer.ts';

export const REQUEST_CHANNEL = 'rorqual:request';
export const MESSAGE_CHANNEL = 'rorqual:message';

/** All that the preload gives the page, as `window.rorqual`. */
export interface Preload {
  request(name: string, input: unknown): Promise<Reply>;
  listen(listener: (message: Message) => void): void;
  /** `file` is the DOM's File. Empty for one that is not on disk. */
  pathOf(file: object): string;
}
