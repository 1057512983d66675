import type { ComponentProps } from 'react';

interface Props extends Omit<ComponentProps<'button'>, 'onChange' | 'children'> {
  /** Its accessible name, which is not drawn. */
  label: string;
  checked: boolean;
  onChange(checked: boolean): void;
}

export function Switch({ label, checked, onChange, className = '', ...rest }: Props) {
  return (
    <button
      type="button"
      role="switch"
      className={`switch ${className}`}
      aria-label={label}
      aria-checked={checked}
      onClick={() => onChange(!checked)}
      {...rest}
    />
  );
}
