import { type ComponentProps, useState } from 'react';

interface Props extends Omit<ComponentProps<'input'>, 'value' | 'onChange'> {
  /** Its accessible name, which is not drawn. */
  label: string;
  value: string;
  /** Called on every keystroke. */
  onChange?(text: string): void;
  /** Called on Enter and on leaving the field, if something was typed. Escape takes the typing back. */
  onCommit?(text: string): void;
  invalid?: boolean;
}

export function TextField({ label, value, onChange, onCommit, invalid, className = '', ...rest }: Props) {
  const [draft, setDraft] = useState<string>();
  const commit = (): void => {
    setDraft(undefined);
    if (draft !== undefined && (onChange || draft !== value)) onCommit?.(draft);
  };
  return (
    <input
      type="text"
      className={`text-field ${className}`}
      aria-label={label}
      aria-invalid={invalid}
      autoComplete="off"
      spellCheck={false}
      {...rest}
      value={draft ?? value}
      onChange={({ target }) => {
        if (onCommit) setDraft(target.value);
        onChange?.(target.value);
      }}
      onBlur={(event) => {
        commit();
        rest.onBlur?.(event);
      }}
      onKeyDown={(event) => {
        if (event.key === 'Enter' && !event.nativeEvent.isComposing) commit();
        if (event.key === 'Escape') setDraft(undefined);
        rest.onKeyDown?.(event);
      }}
    />
  );
}
