import { ToggleGroup } from 'radix-ui';
import { labelled, type Option } from './options.ts';

interface Props<Value extends string> {
  /** Its accessible name, which is not drawn. */
  label: string;
  value: Value;
  /** An option with an icon shows only that. */
  options: readonly Option<Value>[];
  onChange(value: Value): void;
}

export function Segmented<Value extends string>({ label, value, options, onChange }: Props<Value>) {
  return (
    <ToggleGroup.Root
      type="single"
      className="segmented"
      aria-label={label}
      value={value}
      onValueChange={(chosen) => chosen && onChange(chosen as Value)}
    >
      {options.map(labelled).map(({ value, label, icon: Icon }) => (
        <ToggleGroup.Item key={value} value={value} aria-label={label} title={Icon && label}>
          {Icon ? <Icon size={14} aria-hidden /> : label}
        </ToggleGroup.Item>
      ))}
    </ToggleGroup.Root>
  );
}
