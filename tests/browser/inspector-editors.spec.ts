import { expect, TUNE, test } from './inspector.ts';

test('an envelope and a tempo curve are drawn', async ({ editor, inspector, page }) => {
  await inspector.open(`<Contour>\nbreakpoints = [1/2 1 0 1/2 0 0]\n<Tempo>\n[4 1 2]\n${TUNE}\n</Tempo>\n</Contour>`);
  const area = async () =>
    (await inspector.panel.locator('.plot-area').boundingBox()) ?? { x: 0, y: 0, width: 0, height: 0 };
  await inspector.select('Contour');
  const { x, y, width, height } = await area();
  await inspector.drag('Point 1', -width / 4, height / 2);
  await expect(inspector.at('Share of point 1')).toHaveValue('0.25');
  await expect(inspector.at('Share of point 2')).toHaveValue('0.75');
  await expect(inspector.at('Level of point 1')).toHaveValue('0.5');
  await page.keyboard.press('ControlOrMeta+z');
  await expect(inspector.at('Share of point 1')).toHaveValue('1/2');

  // A quarter of the way up at half way is a curvature of 2 ln 3.
  await inspector.drag('Curve 1', 0, height / 4);
  await expect(inspector.at('Curve of point 1')).toHaveValue('2.2');
  await page.mouse.dblclick(x + 0.8 * width, y + 0.1 * height);
  await expect(inspector.at('Share of point 3')).toHaveValue('0.2');
  await inspector.at('Point 1').dblclick();
  expect(await editor.savedText()).toContain('breakpoints = [0.8 0.9 0 0.2 0 0]');
  await inspector.drag('Start', 0, -height / 2);
  await expect(inspector.at('Initial amplitude')).toHaveValue('0.5');

  // The plot is 4.8 wide and 3 high.
  await inspector.select('Tempo');
  await inspector.drag('End of segment 1', -width / 4.8, -height / 6);
  await inspector.button('Add a segment').click();
  await inspector.at('End of segment 1').press('ArrowUp');
  expect(await editor.savedText()).toMatch(/\[3 1 2\.55\]\s+\[3 2\.55 2\.5\]/);
});

test('chords and modes are played on a keyboard', async ({ editor, inspector }) => {
  const mode = `<ModeShift>\nmode = Dorian\nroot = D\n${TUNE}\n</ModeShift>`;
  await inspector.open(`<Progression>\nprogression = Dm7 G:2 C\n${mode}\n</Progression>`);
  const pressed = inspector.panel.locator('.key[aria-pressed=true]');
  const key = (name: string) => inspector.panel.locator('.keyboard').getByRole('button', { name, exact: true });
  await inspector.select('Progression');
  await inspector.panel.locator('.chord').nth(1).click();
  await expect(pressed).toHaveText(['D', 'G', 'B']);
  await key('F').click({ position: { x: 10, y: 55 } });
  await expect(inspector.at('Progression')).toHaveValue('Dm7 G7:2 C');
  await key('F#').click();
  await expect(inspector.at('Progression')).toHaveValue('Dm7 2 7 047ab C');
  await inspector.at('Add a chord').click();
  await inspector.at('Root').selectOption('A');
  await inspector.at('Kind').selectOption('minor');
  await inspector.type('Chord duration', '1/2');
  await expect(inspector.at('Progression')).toHaveValue('Dm7 2 7 047ab Am:0.5 C');

  await inspector.select('ModeShift');
  await expect(pressed).toHaveText(['C', 'D', 'E', 'F', 'G', 'A', 'B']);
  await key('Ab').click();
  expect(await editor.savedText()).toContain('mode = 0 2 3 5 6 7 9 10');
  await inspector.at('Choose Mode').selectOption('MinorPentatonic');
  await expect(pressed).toHaveText(['C', 'D', 'F', 'G', 'A']);
});

test('phrases, rules and formulas are rendered as they are typed', async ({ editor, inspector, page }) => {
  const system = '<Lindenmayer>\naxiom = a\nrules = a -> a\niterationCount = 2\n</Lindenmayer>';
  await inspector.open(`<Select>\n<Phrase>\ntext = C\n</Phrase>\n${system}\n</Select>`);
  await inspector.select('Phrase');
  await inspector.type('Text', 'T60; C D E', false);
  await expect(editor.noteCount).toHaveText('3 notes');
  await expect(inspector.panel.locator('[data-token=note]')).toHaveText(['C', 'D', 'E']);
  await page.keyboard.type('\nF ) G');
  await expect(inspector.panel.locator('mark')).toHaveText(')');
  await inspector.button('Line 2, column 3').click();
  await page.keyboard.press('Delete');
  await expect(editor.noteCount).toHaveText('5 notes');

  await inspector.select('Lindenmayer');
  await inspector.type('Replacement 1', 'a B B', false);
  await inspector.button('Add a rule').click();
  await expect(inspector.at('Word 2')).toHaveValue('B');
  await page.keyboard.type('n m1 n m1');
  await expect(editor.noteCount).toHaveText('9 notes');
  await inspector.at('Edit Rules as text').click();
  await expect(inspector.at('Rules as text')).toHaveValue('a -> a B B\nB -> n m1 n m1');

  await inspector.select('Select');
  await inspector.type('Condition', 'octave > D4', false);
  await expect(editor.noteCount).toHaveText('3 notes');
});

test("a Use is offered its Definition's parameters", async ({ inspector }) => {
  const other = `<Definition>\nname = Other\n</Definition>`;
  await inspector.open(
    `<Group>\n${other}\n<Definition>\nname = Theme\n<Transform>\n${TUNE}\n</Transform>\n</Definition>\n<Use symbol = Other>\n</Group>`,
  );
  await inspector.select('Theme');
  await inspector.button('Add a name').click();
  await inspector.type('Name 1', 'shift');
  await inspector.select('Transform');
  await inspector.type('Transpose', 'shift');
  await inspector.type('Speed', '2');
  await expect(inspector.at('octave from unity')).toHaveValue('shift/12');
  await inspector.select('Other', 1);
  await inspector.at('Plays').selectOption('Theme');
  await inspector.drag('shift', 42);
  expect((await inspector.notes())[0].octave).toBeCloseTo(8 + 7 / 12);
  await inspector.at('Go to Theme').click();
  await expect(inspector.at('Name')).toHaveValue('Theme');
});

test('a long table of notes draws only the rows in view', async ({ editor, inspector, page }) => {
  const rows = Array.from({ length: 20_000 }, (_, i) => `[144 1 ${i} 1 8.75 70 0 0 0 0 1]`);
  await inspector.open(`<Notes>\n${rows.join('\n')}\n</Notes>`);
  await inspector.select('Notes');
  await expect(inspector.panel.getByRole('row')).toHaveCount(13);
  await inspector.drag('Pitch of note 1', 6);
  await expect(inspector.at('Pitch of note 1')).toHaveValue('Bb4');
  await inspector.at('Time of note 12').click();
  for (let i = 0; i < 3; i++) await page.keyboard.press('ArrowDown');
  await expect(inspector.at('Time of note 15')).toBeFocused();
  await page.mouse.wheel(0, 1e6);
  await inspector.type('Loudness of note 20000', '60 + 6');
  await inspector.button('Add a note').click();
  await expect(inspector.at('Time of note 20001')).toHaveValue('20000');
  await inspector.at('Remove note 19999').click();
  await inspector.type('Duration of note 20000', '(1');
  await expect(inspector.at('Duration of note 20000')).toHaveAttribute('aria-invalid', 'true');
  const saved = (await editor.savedText()).match(/\[144.*\]/g) ?? [];
  expect([saved[0], ...saved.slice(-3)]).toEqual([
    '[144 1 0 1 Bb4 70 0 0 0 0 1]',
    rows[19_997],
    '[144 1 19999 1 8.75 (60 + 6) 0 0 0 0 1]',
    '[144 1 20000 1 8.75 (60 + 6) 0 0 0 0 1]',
  ]);
});

test('lists of matrices, numbers and rows follow the chosen method', async ({ editor, inspector }) => {
  await inspector.open(`<IteratedFunctionSystem>\ndepth = 2\n${TUNE}\n</IteratedFunctionSystem>`);
  await inspector.select('IteratedFunctionSystem');
  await inspector.button('Add a matrix').click();
  await inspector.at('Duplicate matrix 1').click();
  await inspector.type('Delay', '4');
  await expect(inspector.panel.getByRole('button', { name: /^Matrix 2/ })).toContainText('4 s later');
  await expect(editor.noteCount).toHaveText('12 notes');

  await inspector.at('Method').selectOption('chaos');
  await expect(inspector.at('Depth')).toBeHidden();
  await inspector.type('Weights', '1 3');
  await inspector.at('Method').selectOption('recurrent');
  await inspector.button('Add a row').click();
  await inspector.at('Add a column').click();
  await inspector.button('Add a row').click();
  await inspector.type('Column 2 of row 2', '1/2');
  expect(await editor.savedText()).toMatch(/weights = \[1 3\].*transitions =\s+\| \[1 0\]\s+\| \[1 1\/2\]/s);

  // A matrix that has lost a row can only be mended as text.
  await inspector.at('Edit Maps as text').click();
  await inspector.type('Maps as text', '[1 2', false);
  await expect(inspector.panel.locator('[data-property=maps] [data-tone=error]')).toBeVisible();
  await inspector.select('Notes');
  await inspector.select('IteratedFunctionSystem');
  await expect(inspector.at('Maps as text')).toHaveValue('[1 2');
});

test('an input is learned from the next key or MIDI message', async ({ editor, inspector, page }) => {
  await page.addInitScript(() => {
    const port = Object.assign(new EventTarget(), { id: 'keys', name: 'Keys', state: 'connected', connection: 'open' });
    const access = Object.assign(new EventTarget(), { inputs: new Map([['keys', port]]), outputs: new Map() });
    Object.assign(navigator, { requestMIDIAccess: async () => access, port });
  });
  await inspector.open(`<Trigger>\nsource = note\nmatch = 60\n${TUNE}\n</Trigger>`);
  await inspector.select('Trigger');
  await inspector.button('Learn').click();
  // M would mute the node, were it not being learned.
  await page.keyboard.press('m');
  await expect(inspector.at('Match')).toHaveValue('m');
  await expect(inspector.at('Source')).toHaveValue('key');

  await inspector.button('Learn').click();
  await expect(inspector.panel).toContainText('move a controller');
  await page.evaluate(
    `navigator.port.dispatchEvent(new MIDIMessageEvent('midimessage', { data: Uint8Array.of(0xb1, 74, 3) }))`,
  );
  await expect(inspector.at('Match')).toHaveValue('74');
  const saved = await editor.savedText();
  expect(saved).toContain('source = controller');
  expect(saved).not.toContain('mute');
});
