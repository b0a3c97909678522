import * as Popover from '@radix-ui/react-popover';
import { ChevronDown } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from './Button.tsx';
import { Checkbox, expandOption, type Option } from './fields.tsx';

interface Props {
  label: string;
  values: readonly string[];
  options: readonly Option<string>[];
  /** Gives the values in the order of the options. */
  onChange(values: string[]): void;
}

const LONGEST_LIST = 22;

export function MultiSelect({ label, values, options, onChange }: Props): ReactNode {
  const choices = options.map(expandOption);
  const all = choices.map(({ value }) => value);
  const list = choices.flatMap((choice) => (values.includes(choice.value) ? [choice.label] : [])).join(', ');
  const count = values.length === all.length ? `All ${all.length}` : `${values.length} of ${all.length}`;
  return (
    <Popover.Root>
      <Popover.Trigger asChild>
        <Button title={list}>
          <span className="muted">{label}</span> {list.length > LONGEST_LIST ? count : list || 'None'}
          <ChevronDown aria-hidden />
        </Button>
      </Popover.Trigger>
      <Popover.Content
        className="popover"
        align="start"
        sideOffset={4}
        collisionPadding={8}
        aria-label={label}
      >
        <div className="choices scroll">
          {choices.map((choice) => (
            <Checkbox
              key={choice.value}
              checked={values.includes(choice.value)}
              onChange={(checked) =>
                onChange(all.filter((value) => (value === choice.value ? checked : values.includes(value))))
              }
              label={
                <>
                  {choice.label}{' '}
                  <span className="muted clip" title={choice.description}>
                    {choice.description}
                  </span>
                </>
              }
            />
          ))}
        </div>
        <div className="row choices">
          <Button onClick={() => onChange(all)}>All</Button>
          <Button onClick={() => onChange([])}>None</Button>
        </div>
      </Popover.Content>
    </Popover.Root>
  );
}
