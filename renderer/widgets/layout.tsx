import { Fragment, type ReactNode } from 'react';

interface ScreenProps {
  title: string;
  /** Controls beside the title. An element of class `fill` pushes what follows to the right. */
  toolbar?: ReactNode;
  children: ReactNode;
}

/** A title bar over a column that fills the window and scrolls. */
export function Screen({ title, toolbar, children }: ScreenProps): ReactNode {
  return (
    <div className="screen">
      <div className="toolbar">
        <h1>{title}</h1>
        {toolbar}
      </div>
      <div className="screen-body stack scroll">{children}</div>
    </div>
  );
}

interface PanelProps {
  title?: ReactNode;
  actions?: ReactNode;
  className?: string;
  children: ReactNode;
}

/** A bordered column with no padding of its own, so that a table can reach its edges. */
export function Panel({ title, actions, className = '', children }: PanelProps): ReactNode {
  return (
    <section className={`panel ${className}`}>
      {title && (
        <div className="panel-head row">
          <h2 className="fill clip">{title}</h2>
          {actions}
        </div>
      )}
      {children}
    </section>
  );
}

/** Labels beside their values. */
export function Facts({ facts }: { facts: [label: ReactNode, value: ReactNode][] }): ReactNode {
  return (
    <dl className="facts">
      {facts.map(([label, value], index) => (
        <Fragment key={index}>
          <dt>{label}</dt>
          <dd>{value}</dd>
        </Fragment>
      ))}
    </dl>
  );
}
