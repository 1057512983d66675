import type { ComponentProps } from 'react';
import { labelled, type Option } from './options.ts';

interface Props<Value extends string> extends Omit<ComponentProps<'select'>, 'value' | 'onChange'> {
  /** Its accessible name, which is not drawn. */
  label: string;
  value: Value;
  options: readonly Option<Value>[];
  onChange(value: Value): void;
}

export function Select<Value extends string>({
  label,
  value,
  options,
  onChange,
  className = '',
  ...rest
}: Props<Value>) {
  const all = options.map(labelled);
  if (!all.some((option) => option.value === value)) all.unshift({ value, label: value });
  return (
    <select
      className={`select ${className}`}
      aria-label={label}
      value={value}
      onChange={(event) => onChange(event.target.value as Value)}
      {...rest}
    >
      {all.map((option) => (
        <option key={option.value} value={option.value}>
          {option.label}
        </option>
      ))}
    </select>
  );
}
