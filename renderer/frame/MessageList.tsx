import { X } from 'lucide-react';
import type { ReactNode } from 'react';
import { IconButton } from '../widgets/Button.tsx';
import { ErrorNotice, Notice } from '../widgets/states.tsx';
import { dismiss, useMessages } from './messages.ts';

export function MessageList(): ReactNode {
  const { messages } = useMessages();
  return (
    <div className="messages stack" aria-live="polite">
      {messages.map((message, index) => (
        <div key={index} className="message popover scroll">
          {'text' in message ? <Notice>{message.text}</Notice> : <ErrorNotice error={message.error} />}
          <IconButton icon={X} label="Dismiss" onClick={() => dismiss(message)} />
        </div>
      ))}
    </div>
  );
}
