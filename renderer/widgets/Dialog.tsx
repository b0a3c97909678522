import { X } from 'lucide-react';
import { type ReactNode, useId, useLayoutEffect, useRef } from 'react';
import { Button, IconButton } from './Button.tsx';
import { ErrorNotice } from './states.tsx';
import { useTask } from './use-task.ts';

interface Props {
  title: string;
  /** It is only as large as a few fields need, if not given. */
  size?: 'wide' | 'full';
  onClose(): void;
  /** The main button. The dialog closes when `run` succeeds, unless it returns false, and shows what it throws. */
  submit?: { label: string; disabled?: boolean; danger?: boolean; run(): unknown };
  /** Further buttons. */
  actions?: ReactNode;
  children: ReactNode;
}

/** A modal dialog, open for as long as it is mounted. */
export function Dialog({ title, size, onClose, submit, actions, children }: Props): ReactNode {
  const element = useRef<HTMLDialogElement>(null);
  const titleId = useId();
  const task = useTask();

  useLayoutEffect(() => {
    const dialog = element.current;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('.dialog-body :is(input, select, textarea)')?.focus();
    // Closing before removal returns the focus to where it was.
    return () => dialog?.close();
  }, []);

  return (
    <dialog
      ref={element}
      className={size ? `dialog ${size}` : 'dialog'}
      aria-labelledby={titleId}
      onCancel={(event) => {
        event.stopPropagation();
        onClose();
      }}
    >
      <form
        onSubmit={(event) => {
          event.preventDefault();
          event.stopPropagation();
          if (submit) task.start(async () => (await submit.run()) !== false && onClose());
        }}
      >
        <div className="dialog-head row">
          <h2 id={titleId} className="fill clip">
            {title}
          </h2>
          <IconButton icon={X} label="Close this dialog" onClick={onClose} />
        </div>
        <div className="dialog-body stack scroll form">
          {children}
          {task.error && <ErrorNotice error={task.error} />}
        </div>
        <div className="dialog-actions row">
          <div className="row fill">{actions}</div>
          <Button onClick={onClose}>{submit ? 'Cancel' : 'Close'}</Button>
          {submit && (
            <Button
              type="submit"
              kind={submit.danger ? 'danger' : 'primary'}
              disabled={submit.disabled || task.busy}
            >
              {task.busy ? 'Working…' : submit.label}
            </Button>
          )}
        </div>
      </form>
    </dialog>
  );
}
