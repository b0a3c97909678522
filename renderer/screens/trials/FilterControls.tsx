import * as Popover from '@radix-ui/react-popover';
import { ListFilter } from 'lucide-react';
import type { ReactNode } from 'react';
import { Button } from '../../widgets/Button.tsx';
import { Checkbox, TextField } from '../../widgets/fields.tsx';
import type { Facet, Filters } from './filters.ts';

interface Props {
  facets: Facet[];
  filters: Filters;
  onFilter(filters: Filters): void;
}

export function FilterControls({ facets, filters, onFilter }: Props): ReactNode {
  const { search, hidden } = filters;
  const active = facets.filter(({ key }) => hidden[key]?.length > 0).length;

  function setShown(key: string, value: string, shown: boolean): void {
    const others = (hidden[key] ?? []).filter((other) => other !== value);
    onFilter({ search, hidden: { ...hidden, [key]: shown ? others : [...others, value] } });
  }

  return (
    <>
      {(search || active > 0) && (
        <Button kind="quiet" onClick={() => onFilter({ search: '', hidden: {} })}>
          Show all
        </Button>
      )}
      <TextField
        label="Search the trials"
        hideLabel
        placeholder="Search"
        size={14}
        value={search}
        onChange={(text) => onFilter({ search: text, hidden })}
      />
      <Popover.Root>
        <Popover.Trigger asChild>
          <Button icon={ListFilter} disabled={facets.length === 0}>
            {active > 0 ? `Filters (${active})` : 'Filters'}
          </Button>
        </Popover.Trigger>
        <Popover.Content
          className="popover facets scroll"
          align="end"
          sideOffset={4}
          collisionPadding={8}
          aria-label="Filters"
        >
          {facets.map(({ key, label, values }) => (
            <fieldset key={key}>
              <legend>{label}</legend>
              {values.map((value) => (
                <Checkbox
                  key={value}
                  label={value}
                  checked={!hidden[key]?.includes(value)}
                  onChange={(shown) => setShown(key, value, shown)}
                />
              ))}
            </fieldset>
          ))}
        </Popover.Content>
      </Popover.Root>
    </>
  );
}
