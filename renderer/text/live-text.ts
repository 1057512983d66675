/** Keeps a text editor and the piece in step, both ways. Text that cannot be read stays, and changes nothing. */
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { searchKeymap } from '@codemirror/search';
import { EditorState, Transaction } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, type ViewUpdate } from '@codemirror/view';
import { create } from 'zustand';
import { type GraphNode, type NodeId, nodeLabel, type Piece } from '../../core/graph/piece.ts';
import { isError, type Problem, problemOf } from '../../core/graph/problem.ts';
import { type Lines, lineOf } from '../../core/mml/lines.ts';
import { type Read, readMml } from '../../core/mml/read.ts';
import { writeMml } from '../../core/mml/write.ts';
import { keepIdentity } from '../../core/restructure/identity.ts';
import { currentDeclarations } from '../canvas/placed.ts';
import { useDocument } from '../state/document.ts';
import { currentPiece, edit, newGesture, select, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { difference } from './difference.ts';
import { colouring, type LineMark, lineMarks, setMarks } from './marks.ts';

export interface TextStatus {
  /** Why the typed text cannot be read. */
  fault?: Problem;
  /** The piece has changed since the text was made from it. */
  behind: boolean;
  /** Those of the text and of its rendering, with their lines. */
  problems: readonly Problem[];
}

export const useTextStatus = create<TextStatus>(() => ({ behind: false, problems: [] }));

/** In milliseconds. Work waits for a pause that is several times as long as it last took. */
const LEAST_PAUSE = 120;
/** A text that takes longer than this to make follows the piece only when asked, or when it gets the focus. */
const MOST_UNASKED = 400;

function keepDraft(draft: string | undefined): void {
  if (draft !== useDocument.getState().draft) useDocument.setState({ draft });
}

const linesById = ({ lines }: Read, ids: ReadonlyMap<NodeId, NodeId>) =>
  new Map([...lines].flatMap(([id, at]) => (ids.has(id) ? [[ids.get(id) as NodeId, at] as const] : [])));

/** The last line of a node's own values. */
function lastLineOf({ start, properties, rows }: Lines, node: GraphNode): number {
  const ends = [...properties].map(
    ([name, { line, block }]) => line + (block ? (node.properties[name] ?? '').split('\n').length : 0),
  );
  return Math.max(start, rows.at(-1) ?? 0, ...ends);
}

export class LiveText {
  readonly view = new EditorView();
  /** The piece that the text last stood for. Its lines are found when first needed. */
  private shown?: { piece: Piece; lines?: Map<NodeId, Lines>; warnings: readonly Problem[] };
  /** The node that was last scrolled to. Edits to it must not scroll the text back. */
  private lastShown?: NodeId;
  private opened = -1;
  private typed = false;
  private gesture = newGesture();
  private cost = 0;
  private timer?: ReturnType<typeof setTimeout>;

  constructor() {
    usePiece.subscribe(({ opened }, before) => opened !== before.opened && this.forgetDraft());
    useDocument.subscribe(({ id }, before) => id !== before.id && this.restoreDraft());
    this.restoreDraft();
  }

  /** The text holds typing that is not in the piece. */
  private get isDraft(): boolean {
    return this.typed || useTextStatus.getState().fault !== undefined;
  }

  /** Follows the piece, its selection and its problems until the returned function is called. */
  follow(): () => void {
    this.refresh();
    this.showSelection();
    const stops = [
      usePiece.subscribe((now, before) => {
        if (now.piece !== before.piece && now.piece !== this.shown?.piece) this.fallBehind();
        else if (now.selection !== before.selection) this.showSelection();
      }),
      useRendered.subscribe((now, before) => now.rendering !== before.rendering && this.mark()),
    ];
    return () => {
      this.apply();
      clearTimeout(this.timer);
      for (const stop of stops) stop();
    };
  }

  /** Drops text that cannot be read, and shows the piece as it is. Undo in the text brings it back. */
  revert(): void {
    keepDraft(undefined);
    useTextStatus.setState({ fault: undefined });
    this.typed = false;
    this.shown = undefined;
    this.refresh(true);
  }

  goToLine(line: number): void {
    const { doc } = this.view.state;
    const anchor = doc.line(Math.max(1, Math.min(line, doc.lines))).to;
    this.view.focus();
    this.view.dispatch({ selection: { anchor }, effects: EditorView.scrollIntoView(anchor, { y: 'center' }) });
  }

  refresh(undoable = false): void {
    const { piece, opened } = usePiece.getState();
    if (this.isDraft || piece === this.shown?.piece) {
      useTextStatus.setState({ behind: piece !== this.shown?.piece });
      return;
    }
    this.timed(() => {
      const text = writeMml(piece);
      this.shown = { piece, warnings: [] };
      if (opened !== this.opened) this.view.setState(this.stateFor(text));
      else {
        const changes = difference(this.view.state.doc.toString(), text);
        const annotations = [Transaction.addToHistory.of(undoable), Transaction.remote.of(true)];
        this.view.dispatch({ changes, annotations });
      }
      this.opened = opened;
      useTextStatus.setState({ behind: false });
      this.showSelection();
    });
  }

  private timed(work: () => void): void {
    clearTimeout(this.timer);
    const start = performance.now();
    work();
    this.cost = performance.now() - start;
  }

  private later(work: () => void): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(work, Math.max(LEAST_PAUSE, 4 * this.cost));
  }

  private fallBehind(): void {
    const isOther = usePiece.getState().opened !== this.opened;
    if (isOther) this.refresh();
    else if (this.typed || this.cost > MOST_UNASKED) useTextStatus.setState({ behind: true });
    else this.later(() => this.refresh());
  }

  private forgetDraft(): void {
    this.typed = false;
    useTextStatus.setState({ fault: undefined });
  }

  /** A recovered piece may come with text that could not be read. */
  private restoreDraft(): void {
    const { draft } = useDocument.getState();
    if (draft === undefined) return;
    this.refresh();
    this.view.dispatch({ changes: difference(this.view.state.doc.toString(), draft) });
    this.apply();
  }

  /** Reads what was typed into the piece. */
  private apply(): void {
    if (!this.typed) return;
    this.typed = false;
    this.timed(() => {
      try {
        const read = readMml(this.view.state.doc.toString(), currentDeclarations());
        const { piece, ids } = keepIdentity(currentPiece(), read.piece);
        this.shown = { piece, lines: linesById(read, ids), warnings: read.warnings };
        useTextStatus.setState({ fault: undefined, behind: false });
        edit('Edit the text', () => piece, this.gesture);
        keepDraft(undefined);
      } catch (error) {
        useTextStatus.setState({ fault: problemOf(error) });
        keepDraft(this.view.state.doc.toString());
      }
      this.mark();
    });
  }

  /** Empty while the text does not stand for the piece. */
  private lines(): ReadonlyMap<NodeId, Lines> {
    const { shown } = this;
    if (!shown || this.isDraft) return new Map();
    try {
      if (shown.lines) return shown.lines;
      const read = readMml(this.view.state.doc.toString(), currentDeclarations());
      shown.lines = linesById(read, keepIdentity(shown.piece, read.piece).ids);
    } catch {
      // A piece past a limit can be written but not read. Its rendering says so.
      shown.lines = new Map();
    }
    return shown.lines;
  }

  private mark(): void {
    if (this.typed || !this.shown) return;
    const { piece, warnings } = this.shown;
    const { fault } = useTextStatus.getState();
    const rendered = useRendered.getState().rendering.problems.map((problem) => {
      const node = piece.nodes[problem.node ?? ''];
      const message = node ? `${nodeLabel(node)}: ${problem.message}` : problem.message;
      return { ...problem, message, line: lineOf(problem, piece, this.lines()) };
    });
    const problems = fault ? [fault] : [...rendered, ...warnings].sort((a, b) => +isError(b) - +isError(a));
    const lastLine = this.view.state.doc.lines;
    const marks: LineMark[] = problems.flatMap(({ line, severity, message }) =>
      line ? { from: Math.min(line, lastLine), to: line, kind: severity, message } : [],
    );
    for (const id of usePiece.getState().selection) {
      const lines = this.lines().get(id);
      if (lines) marks.push({ from: lines.start, to: lastLineOf(lines, piece.nodes[id]), kind: 'selected' });
    }
    useTextStatus.setState({ problems });
    this.view.dispatch({ effects: setMarks.of(marks) });
  }

  private showSelection(): void {
    this.mark();
    const id = usePiece.getState().selection.at(-1);
    const start = id && !this.view.hasFocus && id !== this.lastShown && this.lines().get(id)?.start;
    if (start || !id) this.lastShown = id;
    if (!start) return;
    const anchor = this.view.state.doc.line(start).to;
    this.view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'start', yMargin: 54 }),
    });
  }

  private selectAtCursor(): void {
    const { doc, selection } = this.view.state;
    const { number, text } = doc.lineAt(selection.main.head);
    if (text.trimStart().startsWith('</')) return;
    let found: { id?: NodeId; start: number } = { start: 0 };
    for (const [id, { start }] of this.lines()) if (start <= number && start > found.start) found = { id, start };
    if (!found.id || !currentPiece().nodes[found.id] || usePiece.getState().selection.join() === found.id) return;
    this.lastShown = found.id;
    select([found.id]);
  }

  private onUpdate({ docChanged, transactions }: ViewUpdate): void {
    if (docChanged && !transactions.some((each) => each.annotation(Transaction.remote))) {
      this.typed = true;
      this.later(() => this.apply());
    } else if (transactions.some((each) => each.isUserEvent('select'))) queueMicrotask(() => this.selectAtCursor());
  }

  private stateFor(doc: string): EditorState {
    const handlers = EditorView.domEventHandlers({
      focus: () => {
        this.gesture = newGesture();
        this.refresh();
      },
      blur: () => this.apply(),
      // A command such as Save must see all that was typed.
      keydown: ({ ctrlKey, metaKey, key }) => void ((ctrlKey || metaKey) && !/^[acvxyz]$/i.test(key) && this.apply()),
    });
    return EditorState.create({
      doc,
      extensions: [
        ...[
          handlers,
          history(),
          keymap.of([...defaultKeymap, ...historyKeymap, ...searchKeymap]),
          lineNumbers(),
          colouring,
          lineMarks,
        ],
        EditorView.contentAttributes.of({ 'aria-label': 'MML text', tabindex: '0' }),
        EditorView.updateListener.of((update) => this.onUpdate(update)),
      ],
    });
  }
}
