/** The takes of this window, and what can be done with the chosen one. */
import { create } from 'zustand';
import { addNodes, uniqueName, updateNode } from '../../core/graph/edit.ts';
import type { NodeId } from '../../core/graph/piece.ts';
import { isError } from '../../core/graph/problem.ts';
import { END, endOf, playedIn, type TimedInput } from '../../core/live/take.ts';
import { call } from '../bridge.ts';
import { openExport } from '../export/exporting.ts';
import { chooseFile } from '../files/choose.ts';
import { fileNameOf } from '../files/paths.ts';
import { frozen, holderOfNotes } from '../inspector/frozen.ts';
import { counted } from '../shell/figures.ts';
import { showPanel } from '../shell/panels.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { currentPiece, edit, select, usePiece } from '../state/piece.ts';
import { useRendered } from '../state/rendered.ts';
import { renderingOf, sendPiece } from '../state/sync.ts';
import { problemText } from './display.ts';

export interface Take {
  id: number;
  name: string;
  inputs: readonly TimedInput[];
  /** How many inputs it has, beside where the controls stood at the start. */
  played: number;
  /** The node that was performed on its own. */
  node?: NodeId;
  /** Which opening of a piece it was made in, and that piece's name. */
  opened: number;
  pieceName: string;
}

export const TAKE_EXTENSIONS = ['.take', '.jsonl'];

/** For an endless piece, a take that does not say when it ends goes on for this many seconds after its last input. */
const TAIL = 10;
/** A row is about 50 bytes, so more would make a file too large to open again. */
const MOST_FROZEN = 2_000_000;

export const useTakes = create<{ takes: readonly Take[]; chosen?: Take }>(() => ({ takes: [] }));

export const ownerNow = (): Pick<Take, 'opened' | 'pieceName'> => ({
  opened: usePiece.getState().opened,
  pieceName: useDocument.getState().name.replace(/\.(mml|midi?)$/i, ''),
});

/** A take in which nothing was played is only a length, so it gives way to the next, and hides no take that has more. */
export function keepPerformed(performed: Omit<Take, 'id' | 'name'>): void {
  const { takes, chosen } = useTakes.getState();
  const kept = takes.filter(({ played, id, name }) => played > 0 || name !== `Take ${id}`);
  const id = (kept.at(-1)?.id ?? 0) + 1;
  const take = { ...performed, id, name: `Take ${id}` };
  const keepsChoice = take.played === 0 && chosen?.opened === take.opened && kept.includes(chosen);
  useTakes.setState({ takes: [...kept, take], chosen: keepsChoice ? chosen : take });
}

export async function openTake(known?: string): Promise<void> {
  const path = known ?? (await chooseFile({ mode: 'open', title: 'Open a take', extensions: TAKE_EXTENSIONS }));
  if (!path) return;
  const inputs = await call('openTake', path);
  const { takes } = useTakes.getState();
  const id = (takes.at(-1)?.id ?? 0) + 1;
  const take = { ...ownerNow(), id, name: fileNameOf(path), inputs, played: playedIn(inputs).length };
  useTakes.setState({ takes: [...takes, take], chosen: take });
  showPanel('live');
}

export async function saveTake({ name, pieceName, inputs }: Take): Promise<void> {
  const isFile = TAKE_EXTENSIONS.some((extension) => name.toLowerCase().endsWith(extension));
  const suggested = isFile ? name : `${pieceName} ${name.toLowerCase()}.take`.replace(/[\\/:*?"<>|\r\n]+/g, ' ');
  const path = await chooseFile({ mode: 'save', title: 'Save the take', extensions: TAKE_EXTENSIONS, name: suggested });
  if (!path) return;
  await call('saveTake', path, inputs);
  notify(`Saved ${fileNameOf(path)}.`);
}

/** The node that it was played on, if that is still there. */
export const nodeOf = ({ node, opened }: Take): NodeId | undefined =>
  opened === usePiece.getState().opened && node !== undefined && node in currentPiece().nodes ? node : undefined;

function lengthOf({ inputs }: Take): number | undefined {
  const { endless } = useRendered.getState().rendering;
  return endOf(inputs) ?? (endless ? (inputs.at(-1)?.time ?? 0) + TAIL : undefined);
}

export function exportTake(take: Take): void {
  if (nodeOf(take) !== undefined)
    throw new Error(
      'This take is of one node on its own, and an export is of the whole piece. Freeze the take instead.',
    );
  openExport({ take: take.inputs, until: lengthOf(take) });
}

/** The notes go beside the graph, unwired, so that the piece can still be played. */
export async function freezeTake(take: Take): Promise<void> {
  const refuse = (why: string): Error => new Error(`Cannot freeze ${take.name}: ${why}`);
  const holder = holderOfNotes(useRendered.getState().declarations.values());
  if (!holder) throw refuse('no node type that holds notes is loaded.');
  const { opened } = usePiece.getState();
  const time = lengthOf(take);
  const inputs = [...playedIn(take.inputs), ...(time === undefined ? [] : [{ time, source: END, value: '' }])];
  sendPiece();
  const { score, problems } = renderingOf(await call('renderTake', inputs, nodeOf(take)));
  const error = problems.find(isError);
  if (usePiece.getState().opened !== opened) throw refuse('another piece was opened meanwhile.');
  if (error) throw refuse(`mend the error first. ${problemText(error)}`);
  if (score.count === 0) throw refuse('it makes no notes.');
  if (score.count > MOST_FROZEN) throw refuse(`it makes more than ${counted(MOST_FROZEN, 'note')}, too many to save.`);
  const piece = currentPiece();
  const { piece: replaced, notes } = frozen(piece, piece.root, holder, { score, length: score.end() });
  const name = uniqueName(piece, take.name.replace(/\.\w+$/, ''));
  edit('Freeze take', () => updateNode(addNodes(piece, [replaced.nodes[notes]]), notes, { name }));
  select([notes]);
  notify(`Froze ${counted(score.count, 'note')} into ${name}, which is on the canvas and not yet wired in.`);
}
