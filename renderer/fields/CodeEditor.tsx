import { type CSSProperties, type Ref, useEffect, useImperativeHandle, useMemo, useRef, useState } from 'react';
import { newGesture } from '../state/piece.ts';
import { highlight, offsetOfLine, placeOfOffset, type Span, type Syntax } from './highlight.ts';
import './code.css';

/** Pixels. */
const LINE_HEIGHT = 18;
/** Only so many lines are drawn, around those in view. Wrapped text must be drawn whole, so longer text is not wrapped. */
const DRAWN_LINES = 300;
/** Milliseconds without typing after which a new undo step begins. */
const PAUSE = 1500;

export interface Mark {
  severity: 'error' | 'warning';
  message: string;
  /** From 1. */
  line?: number;
  /** A character of the text, from 0. It is underlined. */
  offset?: number;
}

export interface CodeEditorHandle {
  /** Scrolls to a place and, unless `focus` is false, puts the caret there. */
  reveal(place: Pick<Mark, 'line' | 'offset'>, focus?: boolean): void;
}

export interface CodeEditorProps {
  /** Its accessible name. */
  label: string;
  id?: string;
  value: string;
  /** Called on every keystroke. Pass `gesture` to `edit`, so that a run of typing is one step. */
  onChange(text: string, gesture: string): void;
  syntax?: Syntax;
  marks?: readonly Mark[];
  /** Fills its parent, instead of growing with its text from `minLines` to `maxLines`. */
  fill?: boolean;
  minLines?: number;
  maxLines?: number;
  /** Long lines wrap instead of scrolling. */
  wrap?: boolean;
  /** No line numbers. */
  bare?: boolean;
  /** Ordinary words: no line numbers, and the typeface of the interface. */
  prose?: boolean;
  autoFocus?: boolean;
  /** Lines to tint, from 1, both included. */
  lit?: { from: number; to: number };
  placeholder?: string;
  readOnly?: boolean;
  /** The caret has moved to this line, from 1. */
  onCaret?(line: number): void;
  onBlur?(): void;
  ref?: Ref<CodeEditorHandle>;
}

const NO_SYNTAX: Syntax = [];

function Spans({ spans, column }: { spans: readonly Span[]; column?: number }) {
  let start = 0;
  const drawn = spans.map(({ text, token }) => {
    const at = (column ?? -1) - start;
    const key = start;
    start += text.length;
    const word = at >= 0 && at < text.length ? /^(?:[\p{L}\d]+|.)/u.exec(text.slice(at))?.[0] : undefined;
    return (
      <span key={key} data-token={token}>
        {word ? text.slice(0, at) : text}
        {word && <mark>{word}</mark>}
        {word && text.slice(at + word.length)}
      </span>
    );
  });
  return (
    <>
      {drawn}
      {column !== undefined && column >= start && <mark> </mark>}
    </>
  );
}

/** A plain textarea, so that typing, selecting and input methods are the system's own, over a coloured copy of its text. */
export function CodeEditor(props: CodeEditorProps) {
  const { value, syntax = NO_SYNTAX, marks = [], lit, minLines = 4, maxLines = 18 } = props;
  const area = useRef<HTMLTextAreaElement>(null);
  const layer = useRef<HTMLDivElement>(null);
  const run = useRef({ gesture: '', at: -Infinity });
  const [top, setTop] = useState(0);
  // A textarea holds every line end as \n.
  const lines = useMemo(() => value.split(/\r\n?|\n/), [value]);
  const wrap = Boolean(props.wrap) && lines.length <= DRAWN_LINES;
  const first = Math.max(0, Math.min(top, lines.length - DRAWN_LINES));
  const drawn = useMemo(
    () => highlight(lines.slice(first, first + DRAWN_LINES).join('\n'), syntax),
    [lines, first, syntax],
  );
  const placed = marks.map((mark) => ({
    ...mark,
    ...(mark.offset === undefined
      ? { line: (mark.line ?? 0) - 1, column: undefined }
      : placeOfOffset(value, mark.offset)),
  }));

  useEffect(() => {
    if (!props.autoFocus) return;
    area.current?.focus();
    area.current?.select();
  }, [props.autoFocus]);

  useImperativeHandle(props.ref, () => ({
    reveal({ line = 1, offset = offsetOfLine(value, line - 1) }, focus = true) {
      const element = area.current;
      if (!element) return;
      const y = placeOfOffset(value, offset).line * LINE_HEIGHT;
      if (y < element.scrollTop || y > element.scrollTop + element.clientHeight - 2 * LINE_HEIGHT)
        element.scrollTop = y - element.clientHeight / 4;
      if (!focus) return;
      element.setSelectionRange(offset, offset);
      element.focus();
    },
  }));

  const sizes = {
    '--line-height': `${LINE_HEIGHT}px`,
    '--digits': Math.max(2, String(lines.length).length),
    '--min-lines': minLines,
    '--max-lines': maxLines,
  } as CSSProperties;
  return (
    <div
      className="code-editor"
      data-fill={props.fill || undefined}
      data-wrap={wrap || undefined}
      data-bare={props.bare || props.prose || undefined}
      data-prose={props.prose || undefined}
      style={sizes}
    >
      <div className="code-layer" ref={layer} aria-hidden>
        <div className="code-lines" style={{ marginTop: first * LINE_HEIGHT }}>
          {drawn.map((spans, index) => {
            const line = first + index;
            const here = placed.filter((mark) => mark.line === line);
            const mark = here.find(({ severity }) => severity === 'error') ?? here[0];
            const isLit = lit && line + 1 >= lit.from && line < lit.to;
            return (
              <div key={line} className="code-row" data-mark={mark?.severity} data-lit={isLit || undefined}>
                <span className="code-number" title={here.map(({ message }) => message).join('\n') || undefined}>
                  {line + 1}
                </span>
                <Spans spans={spans} column={mark?.column} />
              </div>
            );
          })}
        </div>
      </div>
      <textarea
        className="code-input"
        ref={area}
        id={props.id}
        aria-label={props.label}
        aria-invalid={marks.some(({ severity }) => severity === 'error')}
        value={value}
        rows={Math.min(maxLines, Math.max(minLines, lines.length))}
        wrap={wrap ? 'soft' : 'off'}
        placeholder={props.placeholder}
        readOnly={props.readOnly}
        spellCheck={false}
        autoCapitalize="off"
        autoComplete="off"
        onChange={({ target, timeStamp }) => {
          const { gesture, at } = run.current;
          run.current = { gesture: timeStamp - at > PAUSE ? newGesture() : gesture, at: timeStamp };
          props.onChange(target.value, run.current.gesture);
        }}
        onBlur={() => {
          run.current.at = -Infinity;
          props.onBlur?.();
        }}
        onSelect={({ currentTarget: { value, selectionStart } }) =>
          props.onCaret?.(placeOfOffset(value, selectionStart).line + 1)
        }
        onScroll={({ currentTarget: { scrollTop, scrollLeft } }) => {
          layer.current?.style.setProperty('--top', `${scrollTop}px`);
          layer.current?.style.setProperty('--left', `${scrollLeft}px`);
          const third = DRAWN_LINES / 3;
          setTop((Math.floor(scrollTop / LINE_HEIGHT / third) - 1) * third);
        }}
      />
    </div>
  );
}
