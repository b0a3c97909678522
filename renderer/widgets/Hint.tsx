import * as Tooltip from '@radix-ui/react-tooltip';
import { type ReactElement, type ReactNode, useState } from 'react';

/** Explains its child, which must be able to take the focus, on hover and on focus. */
export function Hint({ text, children }: { text: ReactNode; children: ReactElement }): ReactNode {
  const [container, setContainer] = useState<Element | null>(null);
  if (!text) return children;
  return (
    // A modal dialog covers everything outside itself, so a hint goes into the open one.
    <Tooltip.Root
      onOpenChange={() =>
        setContainer(document.querySelector('dialog[open]') ?? document.querySelector('main'))
      }
    >
      <Tooltip.Trigger asChild>{children}</Tooltip.Trigger>
      <Tooltip.Portal container={container}>
        <Tooltip.Content className="popover hint" sideOffset={4} collisionPadding={8}>
          {text}
        </Tooltip.Content>
      </Tooltip.Portal>
    </Tooltip.Root>
  );
}
