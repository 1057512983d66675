import type { LucideIcon } from 'lucide-react';

/** A value that is its own label, or a value with a label. */
export type Option<Value extends string> = Value | Labelled<Value>;

interface Labelled<Value> {
  value: Value;
  label: string;
  icon?: LucideIcon;
}

export const labelled = <Value extends string>(option: Option<Value>): Labelled<Value> =>
  typeof option === 'string' ? { value: option, label: option } : option;
