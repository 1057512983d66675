import { describe, expect, test } from 'vitest';
import { readMml } from '../core/mml/read.ts';
import { Traverser } from '../core/traverse/traverser.ts';
import { filesOf, loadTypes } from '../tests/support/render.ts';

const types = await loadTypes();

describe.each([...types.values()])('$type', (type) => {
  test('has an example that uses it, sounds, and has no problem', () => {
    const { piece, warnings } = readMml(type.example, types);
    const traverser = new Traverser(types, filesOf());
    const { score, problems } = traverser.render(piece, { preview: 20 });
    expect([...warnings, ...problems]).toEqual([]);
    expect(score.count).toBeGreaterThan(0);
    const node = Object.values(piece.nodes).find((candidate) => candidate.type === type.type);
    // A plain Use of a sounding node is read as a wire.
    if (type.type === 'Use' || type.remark) return;
    expect(traverser.describe(piece, { [node.id]: '' })[node.id].summary).not.toBe('');
  });
});
