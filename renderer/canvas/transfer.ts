/** Nodes leave and enter the piece as MML: by the clipboard, and in files. */
import { openerOf } from '../../core/graph/declarations.ts';
import { LIMITS } from '../../core/graph/limits.ts';
import type { NodeId, Piece, Position } from '../../core/graph/piece.ts';
import { InputError } from '../../core/graph/problem.ts';
import { openMml } from '../../core/mml/open.ts';
import { boundsOf, boxesOf, clearOf, placeNodes, shiftNodes } from '../../core/restructure/boxes.ts';
import { addFragment, fragmentText } from '../../core/restructure/fragment.ts';
import { missingPositions } from '../../core/restructure/layout.ts';
import { type Declarations, hiddenByFolds, subgraph, withFolded } from '../../core/restructure/reach.ts';
import { call } from '../bridge.ts';
import { chooseFile } from '../files/choose.ts';
import { pathOfDropped, relativeToPiece } from '../files/dropped.ts';
import { fileNameOf, isAbsolute, referenceTo, resolveReference } from '../files/paths.ts';
import { useDocument } from '../state/document.ts';
import { notify } from '../state/notices.ts';
import { currentPiece, select } from '../state/piece.ts';
import { additionAt, addNode } from './add.ts';
import { currentDeclarations, placedPiece, restructurePlaced } from './placed.ts';
import { currentScene } from './scene.ts';
import { selectedNodes } from './selection.ts';
import { isOverCanvas, pointOfAction, toCanvas } from './view.ts';

/** Rewrites the names of files, which are relative to the piece that holds them. */
function withFiles(piece: Piece, declarations: Declarations, rewrite: (reference: string) => string): Piece {
  const nodes = { ...piece.nodes };
  for (const node of Object.values(piece.nodes)) {
    for (const [name, { type }] of Object.entries(declarations.get(node.type)?.properties ?? {})) {
      if (type !== 'file' || !node.properties[name]) continue;
      const properties = { ...nodes[node.id].properties, [name]: rewrite(node.properties[name]) };
      nodes[node.id] = { ...node, properties };
    }
  }
  return { ...piece, nodes };
}

/** As the text of a file at `path`. With none, files are named in full, so that any window can find them. */
function textOf(ids: Iterable<NodeId>, path?: string): string {
  const declarations = currentDeclarations();
  const { base } = useDocument.getState();
  const piece = withFiles(placedPiece(), declarations, (name) => referenceTo(resolveReference(name, base), path));
  return fragmentText(piece, ids, declarations);
}

export const selectionAsText = (): string => textOf(withFolded(currentPiece(), selectedNodes()));

/** Moves new nodes together so that they are round a point, or below it if that is taken. */
export function settle(piece: Piece, ids: readonly NodeId[], around: Position, declarations: Declarations): Piece {
  const hidden = hiddenByFolds(piece);
  const shown = ids.filter((id) => !hidden.has(id));
  const bounds = boundsOf(boxesOf(piece, shown, declarations));
  const wanted = { ...bounds, x: around.x - bounds.width / 2, y: around.y - bounds.height / 2 };
  const place = clearOf(wanted, [...currentScene().cards.values()]);
  return shiftNodes(piece, ids, { x: place.x - bounds.x, y: place.y - bounds.y });
}

export function selectShown(ids: readonly NodeId[]): void {
  const { cards } = currentScene();
  select(ids.filter((id) => cards.has(id)));
}

interface Origin {
  /** How messages name it. */
  name: string;
  path?: string;
}

/** Adds the nodes of MML text, of either dialect, at a point of the page. Text that cannot be read changes nothing. */
function addMml(label: string, bytes: Uint8Array, origin: Origin, point: Position): void {
  let ids: NodeId[] = [];
  restructurePlaced(label, (piece, declarations) => {
    let read: Piece;
    try {
      read = openMml(bytes, declarations).piece;
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      throw new InputError(`${origin.name}${error.place.line ? `, line ${error.place.line}` : ''}: ${error.message}`);
    }
    const fragment = withFiles(read, declarations, (name) => {
      const path = resolveReference(name, origin.path);
      return isAbsolute(path) ? relativeToPiece(path) : name;
    });
    const { piece: added, copies } = addFragment(
      piece,
      placeNodes(fragment, missingPositions(fragment, declarations)),
      declarations,
    );
    ids = [...copies.values()];
    if (ids.length === 0) throw new InputError(`${origin.name} holds no nodes.`);
    return settle(added, ids, toCanvas(point), declarations);
  });
  if (ids.length > 0) selectShown(ids);
}

export function pasteText(text: string): void {
  if (text.includes('<')) addMml('Paste', new TextEncoder().encode(text), { name: 'The clipboard' }, pointOfAction());
  else notify('The clipboard holds no MML. Copy some nodes, or their text, first.', 'warning');
}

export async function importNodes(): Promise<void> {
  const point = pointOfAction();
  const path = await chooseFile({ mode: 'open', title: 'Import nodes', extensions: ['.mml'] });
  if (!path) return;
  const bytes = new TextEncoder().encode(await call('readText', path));
  addMml('Import nodes', bytes, { name: fileNameOf(path), path }, point);
}

export async function exportNodes(): Promise<void> {
  const ids = selectedNodes();
  const { name, type } = currentPiece().nodes[ids[0]];
  const suggestion = `${(name ?? type).replace(/[^\p{L}\p{N} _-]+/gu, '-')}.mml`;
  const path = await chooseFile({ mode: 'save', title: 'Export nodes', extensions: ['.mml'], name: suggestion });
  if (!path) return;
  if (path === useDocument.getState().path)
    throw new InputError(`${fileNameOf(path)} is the open piece. Export the nodes under another name.`);
  const piece = currentPiece();
  const left = ids.filter((id) => id in piece.nodes);
  await call('writeText', path, textOf(subgraph(piece, left), path));
  notify(`Exported ${fileNameOf(path)}.`);
}

/** A file that some node type opens becomes that node. MML dropped on the canvas adds its nodes. */
export async function dropFile(file: File, point: Position): Promise<boolean> {
  const onCanvas = isOverCanvas(point);
  if (/\.mml$/i.test(file.name)) {
    if (!onCanvas) return false;
    if (file.size > LIMITS.fileBytes)
      throw new InputError(`${file.name} is past the limit of ${LIMITS.fileBytes / 2 ** 20} MB for an MML file.`);
    const bytes = new Uint8Array(await file.arrayBuffer());
    addMml(`Import ${file.name}`, bytes, { name: file.name, path: await pathOfDropped(file) }, point);
    return true;
  }
  const opener = openerOf(currentDeclarations().values(), file.name);
  if (!opener) return false;
  const { declaration, property } = opener;
  const properties = { [property]: relativeToPiece(await pathOfDropped(file)) };
  addNode(declaration, onCanvas ? additionAt(declaration, toCanvas(point)) : {}, properties);
  return true;
}
