import * as Radix from '@radix-ui/react-tabs';
import type { ReactNode } from 'react';
import { expandOption, type Option } from './fields.tsx';

interface Props<Value extends string> {
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
  /** The tabs are those of a whole screen, and share a line with the label as its title. */
  isScreen?: boolean;
  /** Controls at the end of the tab bar. */
  actions?: ReactNode;
  /** The current tab's content, in a column that fills the space and scrolls. */
  children: ReactNode;
}

export function Tabs<Value extends string>({
  label,
  value,
  options,
  onChange,
  isScreen,
  actions,
  children,
}: Props<Value>): ReactNode {
  const tabs = options.map(expandOption);
  // Radix builds element ids from the values, so it is given positions: a study's names may hold spaces.
  const current = String(tabs.findIndex((tab) => tab.value === value));
  return (
    <Radix.Root
      className={isScreen ? 'tabs screen-body' : 'tabs'}
      value={current}
      onValueChange={(index) => onChange(tabs[Number(index)].value)}
    >
      <div className="tab-bar row">
        {isScreen && <h1>{label}</h1>}
        <Radix.List className="tab-list" aria-label={label}>
          {tabs.map((tab, index) => (
            <Radix.Trigger key={tab.value} className="tab" value={String(index)} title={tab.description}>
              {tab.label}
            </Radix.Trigger>
          ))}
        </Radix.List>
        {actions}
      </div>
      <Radix.Content key={current} className="tab-panel" value={current}>
        {children}
      </Radix.Content>
    </Radix.Root>
  );
}
