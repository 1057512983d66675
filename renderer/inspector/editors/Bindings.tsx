import { Plus, X } from 'lucide-react';
import { DEFINITION, nameKey, nodesByName, type Piece, USE } from '../../../core/graph/piece.ts';
import { bindingsOf } from '../../../core/graph/values.ts';
import { Button } from '../../controls/Button.tsx';
import { IconButton } from '../../controls/IconButton.tsx';
import { LineField } from '../../fields/LineField.tsx';
import { NumberField } from '../../fields/NumberField.tsx';
import { currentPiece, usePiece } from '../../state/piece.ts';
import { refuseCell } from '../cell-text.ts';
import type { Slot } from '../slot.ts';

type Pair = [name: string, value: string];

function pairsOf(text: string): Pair[] | undefined {
  try {
    return bindingsOf(text);
  } catch {
    return undefined;
  }
}

export const fitsBindings = ({ text }: Slot): boolean => pairsOf(text) !== undefined;

/** For a Use, the text of its Definition's parameters. */
function parametersFor(piece: Piece, { node }: Slot): string | undefined {
  if (node.type !== USE) return undefined;
  const target = nodesByName(piece).get(nameKey(node.properties.symbol ?? ''))?.[0];
  return (target?.type === DEFINITION && target.properties.parameters) || '';
}

const refuseValue = (text: string): string | undefined =>
  refuseCell(text) ?? (pairsOf(`a = ${text || 0}`)?.length === 1 ? undefined : 'Write one number or expression.');

export function Bindings({ slot }: { slot: Slot }) {
  const parameters = usePiece(({ piece }) => parametersFor(piece, slot));
  const offered = new Map(pairsOf(parameters ?? ''));
  const pairs = pairsOf(slot.text) ?? [];
  const given = new Map(pairs);
  const change = (update: (pairs: Pair[]) => Pair[], gesture?: string): void => {
    const now = pairsOf(currentPiece().nodes[slot.node.id]?.properties[slot.name] ?? '') ?? [];
    const parts = update(now).map((pair) => pair.join(' = '));
    slot.set(parts.join('; ') || undefined, gesture);
  };
  const setValue = (name: string, value: string | undefined, gesture?: string): void =>
    change((now) => {
      if (value === undefined) return now.filter(([other]) => other !== name);
      return [...new Map([...now, [name, value]])];
    }, gesture);
  const refuseName = (name: string, old: string): string | undefined => {
    if (!/^[\p{L}_][\p{L}\d_]*$/u.test(name)) return 'Use letters and digits, starting with a letter.';
    return name !== old && given.has(name) ? 'This name is taken.' : undefined;
  };
  const add = (): void => {
    let number = 1;
    while (given.has(`value${number}`)) number++;
    setValue(`value${number}`, '0');
  };
  return (
    <>
      {[...new Set([...offered.keys(), ...given.keys()])].map((name, index) => (
        <div key={index} className="pair">
          {offered.has(name) ? (
            <span className="inspector-label">{name}</span>
          ) : (
            <LineField
              label={`Name ${index + 1}`}
              value={name}
              refuse={(text) => refuseName(text.trim(), name)}
              onChange={(text) => change((now) => now.map(([old, value]) => [old === name ? text.trim() : old, value]))}
            />
          )}
          <span aria-hidden>=</span>
          <NumberField
            label={name}
            value={given.get(name) ?? offered.get(name)}
            spec={{ step: /^-?\d+$/.test(offered.get(name) ?? '') ? 1 : undefined }}
            quiet={!given.has(name)}
            refuse={refuseValue}
            onChange={(text, gesture) => setValue(name, text ?? (offered.has(name) ? undefined : '0'), gesture)}
          />
          {given.has(name) && (
            <IconButton
              className="inspector-small"
              label={`Remove ${name}`}
              icon={X}
              onClick={() => setValue(name, undefined)}
            />
          )}
        </div>
      ))}
      {parameters === undefined && (
        <Button className="inspector-add" variant="quiet" icon={Plus} onClick={add}>
          Add a name
        </Button>
      )}
      {parameters === '' && given.size === 0 && <p className="inspector-hint">What it plays has no parameters.</p>}
    </>
  );
}
