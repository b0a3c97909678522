import { type ComponentProps, type ReactNode, useId } from 'react';

interface FullOption<Value extends string> {
  value: Value;
  label: string;
  description?: string;
}

/** A plain string is both the value and its label. */
export type Option<Value extends string> = Value | FullOption<Value>;

export function expandOption<Value extends string>(option: Option<Value>): FullOption<Value> {
  return typeof option === 'string' ? { value: option, label: option } : option;
}

interface Labelled {
  label: string;
  /** Leaves the label to screen readers, where the control explains itself. */
  hideLabel?: boolean;
}

interface ChoiceProps<Value extends string> extends Labelled {
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: NoInfer<Value>): void;
}

/** A label beside its control, or above it inside an element of class `form`. */
export function Field({
  label,
  hideLabel,
  children,
}: Labelled & { children(id: string): ReactNode }): ReactNode {
  const id = useId();
  return (
    <div className="field">
      <label htmlFor={id} className={hideLabel ? 'visually-hidden' : 'field-label'}>
        {label}
      </label>
      {children(id)}
    </div>
  );
}

export function Select<Value extends string>({
  value,
  options,
  onChange,
  ...label
}: ChoiceProps<Value>): ReactNode {
  return (
    <Field {...label}>
      {(id) => (
        <select id={id} value={value} onChange={(event) => onChange(event.target.value as Value)}>
          {options.map(expandOption).map((option) => (
            <option key={option.value} value={option.value} title={option.description}>
              {option.label}
            </option>
          ))}
        </select>
      )}
    </Field>
  );
}

/** A few short options, all in view. */
export function Segmented<Value extends string>({
  label,
  value,
  options,
  onChange,
}: ChoiceProps<Value>): ReactNode {
  const name = useId();
  return (
    <div className="segmented" role="radiogroup" aria-label={label}>
      {options.map(expandOption).map((option) => (
        <label key={option.value} title={option.description}>
          <input
            type="radio"
            name={name}
            checked={option.value === value}
            onChange={() => onChange(option.value)}
          />
          {option.label}
        </label>
      ))}
    </div>
  );
}

interface CheckboxProps {
  label: ReactNode;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Checkbox({ label, checked, onChange }: CheckboxProps): ReactNode {
  return (
    <label className="check">
      <input type="checkbox" checked={checked} onChange={(event) => onChange(event.target.checked)} />
      {label}
    </label>
  );
}

type TextProps<Tag extends 'input' | 'textarea'> = Labelled &
  Omit<ComponentProps<Tag>, 'onChange'> & { value: string; onChange(value: string): void };

export function TextField({ label, hideLabel, onChange, ...rest }: TextProps<'input'>): ReactNode {
  return (
    <Field label={label} hideLabel={hideLabel}>
      {(id) => (
        <input
          id={id}
          spellCheck={false}
          autoComplete="off"
          onChange={(event) => onChange(event.target.value)}
          {...rest}
        />
      )}
    </Field>
  );
}

export function TextArea({ label, hideLabel, onChange, ...rest }: TextProps<'textarea'>): ReactNode {
  return (
    <Field label={label} hideLabel={hideLabel}>
      {(id) => (
        <textarea
          id={id}
          rows={4}
          spellCheck={false}
          onChange={(event) => onChange(event.target.value)}
          {...rest}
        />
      )}
    </Field>
  );
}
