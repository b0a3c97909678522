import { CircleAlert, CircleCheck, Info, TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { InputError, messageOf, type Problem } from '../../core/errors.ts';

export type Tone = 'accent' | 'good' | 'warning' | 'danger';

const ICONS = { accent: Info, good: CircleCheck, warning: TriangleAlert, danger: CircleAlert };

export function Badge({ tone, children }: { tone?: Tone; children: ReactNode }): ReactNode {
  return <span className={tone ? `badge tone-${tone}` : 'badge'}>{children}</span>;
}

export function Notice({ tone = 'accent', children }: { tone?: Tone; children: ReactNode }): ReactNode {
  const Icon = ICONS[tone];
  return (
    <div className={`notice row tone-${tone}`} role={tone === 'danger' ? 'alert' : 'status'}>
      <Icon aria-hidden />
      <div className="fill">{children}</div>
    </div>
  );
}

function describePlace({ file, line, column }: Problem): string {
  return [file, line && `line ${line}`, column && `column ${column}`].filter(Boolean).join(', ');
}

export function ProblemList({ problems }: { problems: Problem[] }): ReactNode {
  return (
    <ul className="problems">
      {problems.map((problem, index) => (
        <li key={index}>
          {describePlace(problem) && <strong>{describePlace(problem)}: </strong>}
          {problem.message}
        </li>
      ))}
    </ul>
  );
}

export function ErrorNotice({ error }: { error: unknown }): ReactNode {
  return (
    <Notice tone="danger">
      <ProblemList
        problems={error instanceof InputError ? error.problems : [{ message: messageOf(error) }]}
      />
    </Notice>
  );
}

interface EmptyProps {
  title: string;
  /** What to do about it. */
  children?: ReactNode;
  action?: ReactNode;
}

export function EmptyState({ title, children, action }: EmptyProps): ReactNode {
  return (
    <div className="state stack">
      <h2>{title}</h2>
      <div className="muted">{children}</div>
      {action && <div className="row">{action}</div>}
    </div>
  );
}

export function ErrorState({ error, action }: { error: unknown; action?: ReactNode }): ReactNode {
  return (
    <EmptyState title="This cannot be shown" action={action}>
      <ErrorNotice error={error} />
    </EmptyState>
  );
}

export function Loading(): ReactNode {
  return (
    <div className="state muted loading" role="status" aria-busy>
      Loading…
    </div>
  );
}
