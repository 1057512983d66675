import type { Declaration } from '../../core/graph/declarations.ts';
import { DEFINITION, type Position, USE } from '../../core/graph/piece.ts';
import { takesInputs } from '../../core/restructure/reach.ts';
import { type Addition, addNode } from '../canvas/add.ts';
import { currentDeclarations } from '../canvas/placed.ts';
import { currentPiece } from '../state/piece.ts';
import { type Choice, openPicker } from './Picker.tsx';
import { searchTypes } from './search.ts';

/** The types that could be wired as asked, and a Use of each Definition. */
function choicesFor(addition: Addition, query: string): Choice[] {
  const { from, on, into } = addition;
  const declarations = currentDeclarations();
  const fits = (declaration: Declaration) =>
    (!(from || on) || takesInputs(declaration, declarations)) &&
    (!(into || on) || (!declaration.remark && declaration.type !== DEFINITION));
  const types = searchTypes(declarations.values(), query).filter(fits);
  const choices = types.map((declaration): Choice => {
    const { type, description, category } = declaration;
    return { key: type, label: type, description, category, choose: () => addNode(declaration, addition) };
  });
  const use = declarations.get(USE);
  if (!use || !fits(use)) return choices;
  const namesType = types[0]?.type.toLowerCase().startsWith(query);
  for (const { id, type, name } of Object.values(currentPiece().nodes)) {
    const label = `${USE} ${name}`;
    if (type !== DEFINITION || !name || !label.toLowerCase().includes(query)) continue;
    const choose = () => addNode(use, addition, { symbol: name });
    // The name of a Definition is more likely meant than a word in the help of some type.
    const place = namesType ? choices.length : 0;
    choices.splice(place, 0, { key: id, label, description: 'Plays this Definition.', category: use.category, choose });
  }
  return choices;
}

/** `point` is in the page. */
export const openQuickAdd = (point: Position, addition: Addition): void =>
  openPicker({
    title: addition.on ? 'Insert a node' : 'Add a node',
    point,
    search: (query) => choicesFor(addition, query),
  });
