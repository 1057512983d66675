/** Keeps the host's copy of the piece, its recovery copy and `useRendered` in step with `usePiece`. */
import { shallow } from 'zustand/shallow';
import type { Column } from '../../core/api/score.ts';
import type { RenderingData, RenderingUpdate } from '../../core/bridge/render.ts';
import { type Change, changeBetween } from '../../core/graph/change.ts';
import { PIECE_DECLARATION } from '../../core/graph/declarations.ts';
import type { NodeId, Piece } from '../../core/graph/piece.ts';
import { problemOf } from '../../core/graph/problem.ts';
import { ScoreTable } from '../../core/score/table.ts';
import type { NodeReport, Rendering } from '../../core/traverse/results.ts';
import { call, on, onReconnect, tell, useConnection } from '../bridge.ts';
import { hasWorkToLose, useDocument } from './document.ts';
import { currentPiece, usePiece } from './piece.ts';
import { useRendered } from './rendered.ts';

/** A render younger than this is let finish, so that a drag gets answers on the way. An older one is slow. */
const PATIENCE_MS = 250;
/** The longest wait before asking for reports, which would hold up the next edit of a drag. */
const MOST_REST_MS = 200;

let sent: { piece: Piece; revision: number; opened: number; base: string | undefined } | undefined;
let columns: Column[] = [];
let rest: ReturnType<typeof setTimeout> | undefined;
let kept: string | undefined;
let running: { slow: boolean } | undefined;
/** Something has changed since the running render began. */
let wanted = false;
let scheduled = false;

function keepCopy(): void {
  const { id, name, path, base, stamp, draft } = useDocument.getState();
  const whereabouts = { id, name, path, base, stamp, draft };
  const unsaved = hasWorkToLose();
  if (kept && (kept !== id || !unsaved)) tell('dropCopy', kept);
  kept = unsaved ? id : undefined;
  if (unsaved) tell('keepCopy', whereabouts);
}

/** Dragging nodes about changes no note. */
function onlyMoves(piece: Piece, { root, instruments, nodes }: Change): boolean {
  const moved = Object.entries(nodes).every(
    ([id, node]) => node && shallow({ ...node, position: 0 }, { ...piece.nodes[id], position: 0 }),
  );
  return moved && !root && !instruments;
}

/** Edits reach the host by themselves, a moment later. Call this first if a call in the same moment needs them. */
export function sendPiece(): void {
  scheduled = false;
  if (!useConnection.getState().connected) return;
  const { piece, revision, opened } = usePiece.getState();
  const { base } = useDocument.getState();
  const known = sent?.opened === opened && sent.base === base ? sent.piece : undefined;
  if (!known) {
    tell('setPiece', piece, base);
    wanted = true;
  } else if (known !== piece) {
    const change = changeBetween(known, piece);
    tell('changePiece', change);
    wanted ||= !onlyMoves(known, change);
  }
  sent = { piece, revision, opened, base };
  keepCopy();
  if (wanted && (!running || running.slow || !known)) void render();
  else if (!running && useRendered.getState().revision !== revision) useRendered.setState({ revision });
}

function schedule(): void {
  if (!scheduled) queueMicrotask(sendPiece);
  scheduled = true;
}

const silence = (problems: Rendering['problems'] = []): Rendering => ({
  score: new ScoreTable(),
  length: 0,
  problems,
  live: false,
  endless: false,
});

export const renderingOf = (data: RenderingData): Rendering => ({ ...data, score: ScoreTable.from(data.score) });

function completed({ score, ...update }: RenderingUpdate): Rendering {
  columns = score.columns.map((column, axis) => column ?? columns[axis]);
  return renderingOf({ ...update, score: { count: score.count, columns } });
}

async function render(): Promise<void> {
  const { revision, opened } = usePiece.getState();
  const run = { slow: false };
  const started = performance.now();
  clearTimeout(rest);
  running = run;
  wanted = false;
  const timer = setTimeout(() => {
    if (running !== run) return;
    run.slow = true;
    useRendered.setState(({ slow }) => ({ slow: slow ?? {} }));
    if (wanted) void render();
  }, PATIENCE_MS);
  const rendering = await call('render').then(
    (data) => data && completed(data),
    (error) => (useConnection.getState().connected ? silence([problemOf(error)]) : null),
  );
  clearTimeout(timer);
  if (running !== run) return;
  running = undefined;
  const isCurrent = rendering && opened === usePiece.getState().opened;
  // With nothing wanted, any edits made meanwhile only moved nodes.
  const answered = wanted ? revision : (sent?.revision ?? revision);
  useRendered.setState(isCurrent ? { rendering, revision: answered, slow: undefined } : { slow: undefined });
  if (wanted) void render();
  else if (isCurrent) rest = setTimeout(describe, Math.min(MOST_REST_MS, performance.now() - started));
}

async function describe(): Promise<void> {
  const { piece, opened } = usePiece.getState();
  const known = useRendered.getState().reports;
  const stamps = Object.fromEntries(Object.keys(piece.nodes).map((id) => [id, known[id]?.stamp ?? '']));
  // Whatever stops the reports also fails the render, which shows it.
  const fresh = await call('describe', stamps).catch(() => undefined);
  if (!fresh || opened !== usePiece.getState().opened) return;
  const before = useRendered.getState().reports;
  const reports: Record<NodeId, NodeReport> = {};
  for (const id in currentPiece().nodes) if (fresh[id] ?? before[id]) reports[id] = fresh[id] ?? before[id];
  if (Object.keys(fresh).length > 0 || Object.keys(reports).length !== Object.keys(before).length)
    useRendered.setState({ reports });
}

export async function fetchDeclarations(): Promise<void> {
  const all = [PIECE_DECLARATION, ...(await call('declarations'))];
  const declarations = new Map(all.map((declaration) => [declaration.type, declaration]));
  if (JSON.stringify([...declarations]) !== JSON.stringify([...useRendered.getState().declarations]))
    useRendered.setState({ declarations });
}

export function startSync(): void {
  usePiece.subscribe((state, before) => {
    if (state.opened !== before.opened) useRendered.setState({ rendering: silence(), reports: {} });
    if (state.piece !== before.piece || state.opened !== before.opened) schedule();
  });
  useDocument.subscribe(schedule);
  on('renderProgress', (node) => running?.slow && useRendered.setState({ slow: { node } }));
  on('stale', () => {
    wanted = true;
    schedule();
    fetchDeclarations().catch(() => undefined);
  });
  onReconnect(() => {
    sent = undefined;
    sendPiece();
  });
  schedule();
}
