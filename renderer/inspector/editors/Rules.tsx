import { Plus, X } from 'lucide-react';
import { useState } from 'react';
import { Button } from '../../controls/Button.tsx';
import { IconButton } from '../../controls/IconButton.tsx';
import { CodeEditor } from '../../fields/CodeEditor.tsx';
import type { Syntax } from '../../fields/highlight.ts';
import { placeOfOffset } from '../../fields/highlight.ts';
import { LineField } from '../../fields/LineField.tsx';
import type { Slot, SlotOf } from '../slot.ts';

const RULE = /^\s*(.*?)\s*-> ?(.*)$/;

const linesOf = (text: string): string[] => (text.trim() ? text.split('\n') : []);

export const fitsRules = ({ text }: Slot): boolean => linesOf(text).every((line) => !line.trim() || RULE.test(line));

/** Words that have a rule stand out, so that the recursion can be seen. */
const syntaxOf = (words: readonly string[], own: Syntax = []): Syntax => [
  { pattern: `(?<!\\S)(${words.map((word) => word.replace(/[^\w]/g, '\\$&')).join('|')})(?!\\S)`, token: 'keyword' },
  ...own,
  { pattern: String.raw`[\[\]]`, token: 'operator' },
];

export function Rules({ slot }: { slot: SlotOf<'text'> }) {
  const [added, setAdded] = useState<number>();
  const lines = linesOf(slot.text);
  const rules = lines.flatMap((line, index) => {
    const [, word, replacement] = RULE.exec(line) ?? [];
    return word === undefined ? [] : [{ index, word, replacement }];
  });
  const words = rules.map(({ word }) => word);
  const syntax = syntaxOf(words, slot.spec.syntax);
  const write = (next: readonly string[], gesture?: string): void => slot.set(next.join('\n'), gesture);
  const marksAt = (index: number, replacement: string) =>
    slot.problems.flatMap(({ severity, message, offset, row }) => {
      const place = offset === undefined ? undefined : placeOfOffset(slot.text, offset);
      const column = (place?.column ?? 0) - (lines[index].length - replacement.length);
      if ((place?.line ?? row) !== index) return [];
      return [{ severity, message, line: 1, offset: column < 0 ? undefined : column }];
    });
  const add = (): void => {
    // A word that is used but has no rule yet is the likeliest to be wanted.
    const used = rules.flatMap(({ replacement }) => replacement.split(/\s+/)).filter((word) => /^[A-Z]\w*$/.test(word));
    const word = [...used, ...'ABCDEFGHIJKLMNOPQRSTUVWXYZ', `R${lines.length}`].find((other) => !words.includes(other));
    write([...lines, `${word} -> ${word}`]);
    setAdded(lines.length);
  };
  return (
    <>
      {rules.map(({ index, word, replacement }, number) => (
        <div key={index} className="pair rule">
          <LineField
            code
            label={`Word ${number + 1}`}
            value={word}
            ready={() => true}
            refuse={(text) => (/^\S+$/.test(text.trim()) && !text.includes('->') ? undefined : 'One word.')}
            onChange={(text, gesture) => write(lines.with(index, `${text.trim()} -> ${replacement}`), gesture)}
          />
          <span aria-hidden>→</span>
          <CodeEditor
            bare
            wrap
            minLines={1}
            autoFocus={index === added}
            label={`Replacement ${number + 1}`}
            value={replacement}
            syntax={syntax}
            marks={marksAt(index, replacement)}
            // Pasted lines that are rules become rules.
            onChange={(text, gesture) =>
              write(lines.with(index, `${word} -> ${text.replace(/\n(?!.*->)/g, ' ')}`), gesture)
            }
          />
          <IconButton
            className="inspector-small"
            label={`Remove rule ${number + 1}`}
            icon={X}
            onClick={() => write(lines.toSpliced(index, 1))}
          />
        </div>
      ))}
      <Button className="inspector-add" variant="quiet" icon={Plus} onClick={add}>
        Add a rule
      </Button>
    </>
  );
}
