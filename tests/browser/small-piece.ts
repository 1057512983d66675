/** A piece of three notes in two nodes, and an edit to make to it. */
import { type Editor, expect } from './editor.ts';

export const SMALL_PIECE = `<Piece>
<Notes>
name = Tune
[144 1 0 1 8 70 0 0 0 0 1]
[144 1 1 1 8.5 70 0 0 0 0 1]
</Notes>
<Notes>
name = Drone
[144 2 0 2.5 7 70 0 0 0 0 1]
</Notes>
</Piece>
`;

export const nodeNamed = (editor: Editor, name: string) => editor.page.locator('.react-flow__node', { hasText: name });

export async function deleteNode(editor: Editor, name: string): Promise<void> {
  await nodeNamed(editor, name).getByText(name, { exact: true }).first().click();
  await editor.page.keyboard.press('Delete');
  await expect(nodeNamed(editor, name)).toHaveCount(0);
}
