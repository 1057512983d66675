import { useId } from 'react';
import { type DraftOptions, useDraft } from './draft.ts';
import './fields.css';

interface LineFieldProps extends DraftOptions {
  label: string;
  id?: string;
  placeholder?: string;
  suggestions?: readonly string[];
  invalid?: boolean;
  /** In the typeface of code. */
  code?: boolean;
  /** A unit. */
  suffix?: string;
}

/** A line of text that is never lost: it is handed on, or it stays with the reason why not. */
export function LineField({ label, id, placeholder, suggestions, invalid, code, suffix, ...options }: LineFieldProps) {
  const { input, refusal } = useDraft(options);
  const list = useId();
  return (
    <div className={code ? 'field code-line' : 'field'}>
      <div className="field-box" data-invalid={invalid || refusal ? '' : undefined}>
        <input
          className="field-input"
          {...input}
          id={id}
          aria-label={label}
          aria-invalid={Boolean(invalid || refusal)}
          placeholder={placeholder}
          list={suggestions && list}
        />
        {suffix && <span className="field-suffix">{suffix}</span>}
      </div>
      {suggestions && (
        <datalist id={list}>
          {[...new Set(suggestions)].map((suggestion) => (
            <option key={suggestion} value={suggestion} />
          ))}
        </datalist>
      )}
      {refusal && (
        <p className="field-refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
