import { ChevronDown } from 'lucide-react';
import { newGesture } from '../state/piece.ts';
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
        />
        {suffix && <span className="field-suffix">{suffix}</span>}
        {suggestions && (
          // A datalist would offer only what matches the text that is already there.
          <span className="field-menu">
            <ChevronDown size={13} aria-hidden />
            <select
              aria-label={`Choose ${label}`}
              value=""
              onChange={({ target }) => options.onChange(target.value, newGesture())}
            >
              <option value="" hidden />
              {[...new Set(suggestions)].map((suggestion) => (
                <option key={suggestion}>{suggestion}</option>
              ))}
            </select>
          </span>
        )}
      </div>
      {refusal && (
        <p className="field-refusal" role="alert">
          {refusal}
        </p>
      )}
    </div>
  );
}
