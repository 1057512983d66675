/** Colours for MML, and marks on its lines. Only the lines in sight are looked at, so length costs nothing. */
import { RangeSetBuilder, StateEffect, StateField } from '@codemirror/state';
import { Decoration, EditorView, MatchDecorator, ViewPlugin, type ViewUpdate } from '@codemirror/view';

const TOKENS = ['comment', 'tag', 'property', 'bracket'].map((name) => Decoration.mark({ class: `mml-${name}` }));

const tokens = new MatchDecorator({
  regexp: /(<!--.*|.*-->)|((?<=^\s*)<\/?\w+>?|>$)|((?<=^\s{0,80})[\p{L}\d_]+(?=\s*=))|([[\]]|(?<=^\s{0,80})\|)/gu,
  decoration: (match) => TOKENS[match.slice(1).findIndex(Boolean)],
});

export const colouring = ViewPlugin.define(
  (view) => ({
    decorations: tokens.createDeco(view),
    update(update: ViewUpdate) {
      this.decorations = tokens.updateDeco(update, this.decorations);
    },
  }),
  { decorations: (plugin) => plugin.decorations },
);

export interface LineMark {
  /** Lines, from 1, both included. */
  from: number;
  to: number;
  kind: 'selected' | 'warning' | 'error';
  message?: string;
}

export const setMarks = StateEffect.define<readonly LineMark[]>();

const marksField = StateField.define<readonly LineMark[]>({
  create: () => [],
  update: (marks, { effects }) => effects.find((effect) => effect.is(setMarks))?.value ?? marks,
});

/** Where marks overlap, the first wins. */
export const lineMarks = [
  marksField,
  EditorView.decorations.of(({ state, viewport }) => {
    const [first, last] = [state.doc.lineAt(viewport.from).number, state.doc.lineAt(viewport.to).number];
    const marks = state.field(marksField).filter(({ from, to }) => from <= last && to >= first);
    const builder = new RangeSetBuilder<Decoration>();
    for (let line = first; line <= last; line++) {
      const mark = marks.find(({ from, to }) => line >= from && line <= to);
      if (!mark) continue;
      const { from } = state.doc.line(line);
      const attributes = mark.message ? { title: mark.message } : undefined;
      builder.add(from, from, Decoration.line({ class: `mml-${mark.kind}`, attributes }));
    }
    return builder.finish();
  }),
];
