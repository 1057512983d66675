import { DEFINITION } from '../../core/graph/piece.ts';
import { definable } from '../../core/restructure/definition.ts';
import { type Switch, subgraph, takesInputs } from '../../core/restructure/reach.ts';
import type { MenuEntry } from '../controls/MenuItems.tsx';
import type { Command } from '../feature.ts';
import { openFindNode } from '../palette/find-node.ts';
import { openQuickAdd } from '../palette/quick-add.ts';
import { currentPiece, select } from '../state/piece.ts';
import { preference, setPreference } from '../state/preferences.ts';
import { addNode, cornerAround } from './add.ts';
import { copy, cut, paste } from './clipboard.ts';
import * as edits from './edits.ts';
import { isForGraph, keyTarget } from './focus.ts';
import { currentDeclarations } from './placed.ts';
import { currentScene } from './scene.ts';
import { currentSelection, selectedNodes, selectInPlace } from './selection.ts';
import { useCanvas } from './state.ts';
import { exportNodes, importNodes } from './transfer.ts';
import { fit, focusCanvas, pointOfAction, reveal, toCanvas, zoomBy } from './view.ts';

const anyNode = () => selectedNodes().length > 0;
const selectedWire = () => useCanvas.getState().wire;
const remarkType = () => [...currentDeclarations().values()].find(({ remark }) => remark);

export function quickAdd(point = pointOfAction()): void {
  const on = selectedWire();
  openQuickAdd(point, on ? { on } : { at: cornerAround(toCanvas(point)) });
}

function startTyping(): void {
  const id = selectedNodes().at(-1);
  if (!id) return;
  const inTree = document.activeElement?.closest('.tree') || !currentScene().cards.has(id);
  if (!inTree) reveal([id]);
  useCanvas.setState({ typing: { id, view: inTree ? 'tree' : 'canvas' } });
}

/** The selected nodes on which a switch would do anything. */
function switchable(name: Switch): string[] {
  const { nodes } = currentPiece();
  const declarations = currentDeclarations();
  return selectedNodes().filter((id) => {
    if (name === 'folded') return nodes[id].children.length > 0 || edits.allAre(name, [id]);
    if (name === 'bypass') return takesInputs(nodes[id], declarations) && nodes[id].type !== DEFINITION;
    return !declarations.get(nodes[id].type)?.remark;
  });
}

const switchCommand = (name: Switch, label: string, key: string, keywords: string): Command => ({
  ...{ id: name, label, keywords, shortcuts: [key] },
  enabled: () => switchable(name).length > 0,
  checked: () => edits.allAre(name, switchable(name)),
  run: () => edits.flip(name, switchable(name)),
});

const shiftCommand = (id: string, label: string, key: string, by: number): Command => ({
  ...{ id, label, shortcuts: [key], keywords: 'reorder input order sequence' },
  enabled: () => edits.canShift(edits.selectedInput(), by),
  run: () => edits.shiftInput(edits.selectedInput(), by),
});

/** Commands that stand together in a menu, from this order on. Their keys work only in the views of the graph. */
const group = (menu: Command['menu'], order: number, commands: readonly Command[]): Command[] =>
  commands.map((command, index) => ({
    ...command,
    menu,
    order: order + index,
    enabled: () => isForGraph(keyTarget() ?? null) && (command.enabled?.() ?? true),
  }));

export const COMMANDS: readonly Command[] = [
  ...group('Edit', 200, [
    { id: 'cut', label: 'Cut', shortcuts: ['Mod+X'], enabled: anyNode, run: cut },
    { id: 'copy', label: 'Copy', shortcuts: ['Mod+C'], keywords: 'MML text', enabled: anyNode, run: copy },
    { id: 'paste', label: 'Paste', shortcuts: ['Mod+V'], keywords: 'MML text', run: paste },
    { id: 'duplicate', label: 'Duplicate', shortcuts: ['Mod+D'], enabled: anyNode, run: edits.duplicateSelection },
    {
      ...{ id: 'delete', label: 'Delete', shortcuts: ['Delete', 'Backspace'], keywords: 'remove node wire' },
      enabled: () => anyNode() || selectedWire() !== undefined,
      run: () => edits.deleteSelection(),
    },
  ]),
  ...group('Edit', 300, [
    {
      ...{ id: 'select-all', label: 'Select All Nodes', shortcuts: ['Mod+A'] },
      run: () => selectInPlace([...currentScene().cards.keys()]),
    },
    {
      ...{ id: 'select-inputs', label: 'Select with All Inputs', shortcuts: ['L'], keywords: 'subgraph linked' },
      enabled: () => currentSelection().length > 0,
      run: () => selectInPlace([...subgraph(currentPiece(), currentSelection())].reverse()),
    },
    {
      ...{ id: 'find-node', label: 'Find a Node…', shortcuts: ['Mod+F'], keywords: 'search go to name' },
      run: () => openFindNode(pointOfAction()),
    },
  ]),
  ...group('Node', 100, [
    {
      ...{ id: 'add-node', label: 'Add Node…', shortcuts: ['Tab', 'Shift+A'], keywords: 'new insert search' },
      // Anywhere else, Tab has to move the focus.
      enabled: () => keyTarget()?.matches('.canvas, body') ?? true,
      run: () => {
        focusCanvas();
        quickAdd();
      },
    },
    {
      ...{ id: 'add-comment', label: 'Add Comment', shortcuts: ['C'], keywords: 'remark note text' },
      enabled: () => remarkType() !== undefined,
      run: () => {
        const type = remarkType();
        if (type) addNode(type, { at: cornerAround(toCanvas(pointOfAction())) });
      },
    },
    { id: 'rename', label: 'Rename', shortcuts: ['F2'], enabled: anyNode, run: startTyping },
  ]),
  ...group('Node', 200, [
    switchCommand('mute', 'Mute', 'M', 'silence'),
    switchCommand('bypass', 'Bypass', 'B', 'disable skip'),
    switchCommand('solo', 'Solo', 'S', 'alone'),
    switchCommand('folded', 'Fold Inputs', 'H', 'unfold collapse expand hide subgraph'),
  ]),
  ...group('Node', 300, [
    shiftCommand('move-earlier', 'Move Earlier among Inputs', 'Alt+ArrowUp', -1),
    shiftCommand('move-later', 'Move Later among Inputs', 'Alt+ArrowDown', 1),
    {
      ...{ id: 'take-out', label: 'Take Out of the Wires', shortcuts: ['Shift+Delete'], keywords: 'detach disconnect' },
      enabled: anyNode,
      run: edits.takeOutSelection,
    },
  ]),
  ...group('Node', 400, [
    {
      ...{ id: 'define', label: 'Make a Definition', shortcuts: ['Mod+G'], keywords: 'group use reuse theme' },
      enabled: () => definable(currentPiece(), selectedNodes(), currentDeclarations()).length > 0,
      run: edits.defineSelection,
    },
    {
      ...{ id: 'go-to-definition', label: 'Go to Definition', shortcuts: ['J'], keywords: 'jump use' },
      enabled: () => edits.namedBySelection().length > 0,
      run: () => select(edits.namedBySelection()),
    },
    {
      ...{ id: 'select-uses', label: 'Select Its Uses', shortcuts: ['Shift+J'], keywords: 'references' },
      enabled: () => edits.usesOfSelection().length > 0,
      run: () => select(edits.usesOfSelection()),
    },
  ]),
  ...group('Node', 500, [
    { id: 'import-nodes', label: 'Import Nodes…', keywords: 'subgraph file MML', run: importNodes },
    { id: 'export-nodes', label: 'Export Nodes…', keywords: 'subgraph file MML', enabled: anyNode, run: exportNodes },
  ]),
  ...group('View', 300, [
    { id: 'fit', label: 'Fit the Graph', shortcuts: ['F'], keywords: 'zoom frame all canvas', run: () => fit() },
    {
      ...{ id: 'fit-selection', label: 'Fit the Selection', shortcuts: ['Shift+F'], keywords: 'zoom frame canvas' },
      enabled: () => currentSelection().length > 0,
      run: () => fit(currentSelection()),
    },
    { id: 'canvas-zoom-in', label: 'Zoom the Graph In', shortcuts: ['+', '='], run: () => zoomBy(1.25) },
    { id: 'canvas-zoom-out', label: 'Zoom the Graph Out', shortcuts: ['-'], run: () => zoomBy(0.8) },
    { id: 'tidy', label: 'Tidy Layout', shortcuts: ['Shift+L'], keywords: 'arrange automatic', run: edits.tidyUp },
    {
      ...{ id: 'minimap', label: 'Minimap', keywords: 'overview' },
      checked: () => preference('minimap', true),
      run: () => setPreference('minimap', !preference('minimap', true)),
    },
  ]),
];

const ON_NODES = [
  ['rename', 'mute', 'bypass', 'solo', 'folded'],
  ['cut', 'copy', 'duplicate', 'delete', 'take-out'],
  ['move-earlier', 'move-later'],
  ['define', 'go-to-definition', 'select-uses', 'export-nodes'],
];
const ON_WIRE = [
  ['add-node', 'delete'],
  ['move-earlier', 'move-later'],
];
const ON_GROUND = [
  ['add-node', 'add-comment', 'paste', 'import-nodes'],
  ['select-all', 'fit', 'tidy', 'minimap'],
];

/** The context menu for whatever is selected, with only what can be done to it. */
export function contextEntries(): MenuEntry[] {
  const groups = selectedWire() ? ON_WIRE : anyNode() ? ON_NODES : ON_GROUND;
  return groups
    .map((ids) => ids.filter((id) => COMMANDS.find((command) => command.id === id)?.enabled?.()))
    .filter((ids) => ids.length > 0)
    .flatMap((ids, index) => (index > 0 ? ['-', ...ids] : ids));
}
