import { expect, test } from './editor.ts';

const HENON = 'EWM?MPMMWMMMM';

const SAVED_BY_SILENCE = `<MMLManager id = "root">
<Rescale id = "Into range">
<Children>
<StrangeAttractor id = "Orbit">
<code>
${HENON}\0
</code>
<iterationCount>
1040
</iterationCount>
</StrangeAttractor>
</Children>
</Rescale>
</MMLManager>
`;

test('a piece of Silence’s opens as a graph, and Search gives its attractor another code', async ({ editor }) => {
  const { page } = editor;
  await editor.open(SAVED_BY_SILENCE);
  await expect(editor.noteCount).toHaveText('40 notes');
  const orbit = page.locator('.react-flow__node', { hasText: 'Orbit' });
  await expect(orbit).toContainText('0.42 nats');

  await orbit.click();
  await page.getByRole('button', { name: 'Search', exact: true }).click();
  await expect(page.getByText(/Found on try \d+: Lyapunov exponent/)).toBeVisible();
  await expect(page.getByRole('textbox', { name: 'Code' })).toHaveValue(/^E[A-Y]{12}$/);
});
