/** Keeps the host's copy of the piece, its recovery copy and `useRendered` in step with `usePiece`. */
import type { RenderingData } from '../../core/bridge/render.ts';
import { changeBetween } from '../../core/graph/change.ts';
import { PIECE_DECLARATION } from '../../core/graph/declarations.ts';
import type { NodeId, Piece } from '../../core/graph/piece.ts';
import { problemOf } from '../../core/graph/problem.ts';
import { ScoreTable } from '../../core/score/table.ts';
import type { NodeReport, Rendering } from '../../core/traverse/results.ts';
import { call, on, onReconnect, tell, useConnection } from '../bridge.ts';
import { isUnsaved, useDocument } from './document.ts';
import { currentPiece, usePiece } from './piece.ts';
import { useRendered } from './rendered.ts';

/** A render younger than this is let finish, so that a drag gets answers on the way. An older one is slow. */
const PATIENCE_MS = 250;

let sent: { piece: Piece; opened: number; base: string | undefined } | undefined;
let kept: string | undefined;
let running: { slow: boolean } | undefined;
/** Something has changed since the running render began. */
let wanted = false;
let scheduled = false;

function keepCopy(): void {
  const { id, name, path, base, stamp } = useDocument.getState();
  const unsaved = isUnsaved();
  if (kept && (kept !== id || !unsaved)) tell('dropCopy', kept);
  kept = unsaved ? id : undefined;
  if (unsaved) tell('keepCopy', { id, name, path, base, stamp });
}

/** Edits reach the host by themselves, a moment later. Call this first if a call in the same moment needs them. */
export function sendPiece(): void {
  scheduled = false;
  if (!useConnection.getState().connected) return;
  const { piece, opened } = usePiece.getState();
  const { base } = useDocument.getState();
  const isWhole = !sent || sent.opened !== opened || sent.base !== base;
  if (isWhole) tell('setPiece', piece, base);
  else if (sent && sent.piece !== piece) tell('changePiece', changeBetween(sent.piece, piece));
  wanted ||= isWhole || sent?.piece !== piece;
  sent = { piece, opened, base };
  keepCopy();
  if (wanted && (!running || running.slow || isWhole)) void render();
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

async function render(): Promise<void> {
  const { revision, opened } = usePiece.getState();
  const run = { slow: false };
  running = run;
  wanted = false;
  const timer = setTimeout(() => {
    if (running !== run) return;
    run.slow = true;
    useRendered.setState(({ slow }) => ({ slow: slow ?? {} }));
    if (wanted) void render();
  }, PATIENCE_MS);
  const rendering = await call('render').then(
    (data) => data && renderingOf(data),
    (error) => (useConnection.getState().connected ? silence([problemOf(error)]) : null),
  );
  clearTimeout(timer);
  if (running !== run) return;
  running = undefined;
  const isCurrent = rendering && opened === usePiece.getState().opened;
  useRendered.setState(isCurrent ? { rendering, revision, slow: undefined } : { slow: undefined });
  if (wanted) void render();
  else if (isCurrent) await describe();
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
