import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { errorOf, keyOf, keysOf, lengthOf, node, phrase, round, timingOf, typed } from '../../tests/support/music.ts';
import { notesOf, render } from '../../tests/support/render.ts';
import { withoutBarLines } from './bar-lines.ts';

/** Each note as key@time+duration. */
const heard = async (mml, options) =>
  (await notesOf(mml, options)).map((note) => `${keyOf(note)}@${round(note.time)}+${round(note.duration)}`).join(' ');

describe('notation', () => {
  test.each([
    ["C, C c c' C,, c,", [48, 60, 72, 84, 36, 60]],
    ['^F F _B B ^^C __E =E', [66, 65, 70, 71, 62, 62, 64]],
    ['CDEFGABc fade', [60, 62, 64, 65, 67, 69, 71, 72, 77, 81, 74, 76]],
    ['[Am] [^Cm] [BM]', [69, 72, 76, 61, 64, 68, 71, 75, 78]],
    ['[G7] [Bbmaj7] [F#dim]', [67, 71, 74, 77, 70, 74, 77, 81, 66, 69, 72]],
    ['[A,m] [am] [Am/E] [Cadd9]', [57, 60, 64, 81, 84, 88, 64, 69, 72, 76, 60, 64, 67, 74]],
    ['[C] [Ab] [C E G] [Cbb]', [60, 69, 83, 60, 64, 67, 60, 83, 83]],
    ['K:D\nF C =F G [K:F] B [K:Gm] E [K:E dorian] c G [K:C#] B', [66, 61, 65, 67, 70, 63, 73, 67, 72]],
    ['C % D\nE // F\nG', [60, 64, 67]],
  ])('%s has its pitches', async (text, keys) => expect(await keysOf(phrase(text))).toEqual(keys));

  test.each([
    ['C2 C/2 C/ C// C3/4 C1/4', [2, 0.5, 0.5, 0.25, 0.75, 0.25]],
    ['C>D C<D C>>D', [1.5, 0.5, 0.5, 1.5, 1.75, 0.25]],
    ['(3CDE F (2CD (3:2:2 C2 D', [2 / 3, 2 / 3, 2 / 3, 1, 1.5, 1.5, 4 / 3, 2 / 3]],
    ['C2-C-C/2 D ^F-F', [3.5, 1, 2]],
    ['[CE]2-[CE] [C-E][CG]', [3, 3, 2, 1, 1]],
    ['(C D)2 (C D)/2 (C)3/2', [2, 2, 0.5, 0.5, 1.5]],
    ['L1 C L1/8 C L3/8 C T120 L/4 C', [4, 0.5, 1.5, 0.5]],
    ['S6/8 T120 L/8 C3 S3/8 C2 S12/8 C', [0.5, 0.5, 1 / 6]],
    ['Q:1/2=60\nC', [0.5]],
  ])('%s has its durations', async (text, durations) =>
    expect((await timingOf(phrase(text))).map(([, duration]) => duration)).toEqual(durations.map(round)),
  );

  test('rests, staccato and chords keep time', async () => {
    expect(await heard(phrase('z .C x/ [C/E2] S3/4 Z2 D'))).toBe('60@1+0.5 60@2.5+0.5 64@2.5+2 62@9+1');
    expect(await lengthOf(phrase('C r2'))).toBe(3);
  });

  test('a setting lasts to the end of its brackets or voice', async () => {
    const notes = await notesOf(phrase('I2 V100; C (I3 V10 D) E | r4 I4 F | r5 G; A'));
    expect(notes.map((note) => note.instrument)).toEqual([2, 3, 2, 4, 2, 2]);
    expect(notes.map((note) => round(note.decibels))).toEqual([80, 40, 80, 80, 80, 80]);
  });
});

describe('operators', () => {
  test.each([
    ['A*2 G F*0 2*E', '69@0+1 69@1+1 67@2+1 64@3+1 64@4+1'],
    ['(C D | E) F', '60@0+1 64@0+1 62@1+1 65@2+1'],
    ['C D + 12 E-1 (F G) - 0.5 + 1', '60@0+1 74@1+1 63@2+1 65.5@3+1 67.5@4+1'],
    ['[CEG] * (B, C/ r/ c _E [CD])', '55@0+1 60@1+0.5 88@2+1 66@3+1 60@4+1 64@4+1'],
    ['([CE] [DF]) * (D C)', '64@0+1 60@1+1 65@2+1 62@3+1'],
    ['(G C) * (C D E) + 1', '68@0+1 61@1+1 80@2+1'],
    ['K:D\n[DFA] * (C D F)', '62@0+1 66@1+1 74@2+1'],
    ['stretch(C D, E3) stretch(F, 2)', '60@0+1.5 62@1.5+1.5 65@3+2'],
    ['stretch(C D,, E) play(A, B)', '60@0+0.5 50@0.5+0.5 57@1+1 71@2+1'],
    ['stretch(C,2) stretch(C,2, 3)', '60@0+2 48@2+3'],
    ['shortest(C2 D2 E2, G3) A', '60@0+2 67@0+3 62@2+1 69@3+1'],
    ['shortest((C D)*forever, 2.5)', '60@0+1 62@1+1 60@2+0.5'],
  ])('%s', async (text, notes) => expect(await heard(phrase(text))).toBe(notes));
});

describe('variables and functions', () => {
  test.each([
    ['$a = C D; T120; $a E', '60@0+1 62@1+1 64@2+0.5'],
    ['$a = C\n$b=D\n$c =E; $a =B $b $c; $a = $a + 1; $a', '60@0+1 71@1+1 62@2+1 64@3+1 61@4+1'],
    ['fun two($x) => $x C; T120; two(D)', '62@0+0.5 60@0.5+0.5'],
    ['fade (C, D) fade; fun fade($a, $b) => $b $a;', '62@0+1 60@1+1 77@2+1 81@3+1 74@4+1 76@5+1'],
    ['fun up($n) { if ($n == 0) { return; } C + $n; up($n - 1) } up(2)', '62@0+1 61@1+1'],
    ['fun fifths($n) { return $n * 7; } C + fifths(2)', '74@0+1'],
    ['for ($i in 1..2, -5) { C + $i } D | E', '61@0+1 62@1+1 55@2+1 62@3+1 64@3+1'],
    ['$n = 2; T($n * 60) C * length(D E)', '60@0+0.5 60@0.5+0.5'],
  ])('%s', async (text, notes) => expect(await heard(phrase(text))).toBe(notes));

  test('a named node is a variable, with its closing rest and all its dimensions', async () => {
    const motif = node('Definition', 'name = Two words', node('Notes', '[144 3 0 1 8 60 0 0.5 0 0 1]'), phrase('r2'));
    const notes = await notesOf(node('Group', phrase('$"Two words" $"Two words" + 7'), motif));
    expect(notes.map((note) => [note.time, keyOf(note), note.instrument, note.x])).toEqual([
      [0, 60, 3, 0.5],
      [2, 67, 3, 0.5],
    ]);
  });

  test('a pass and a parameter are variables', async () => {
    const turn = node('Definition', 'name = Turn', 'parameters = up = 0', phrase('C + $up + $pass'));
    const piece = node('Group', turn, node('Repeat', 'count = 2', node('Use', 'symbol = Turn', 'arguments = up = 5')));
    expect(await keysOf(piece)).toEqual([65, 66]);
  });

  test('a phrase cannot play itself', async () =>
    expect((await errorOf(node('Phrase', 'name = Me', 'text = C $Me'))).message).toMatch(/itself/));
});

describe('mistakes', () => {
  test.each([
    ['C D H', 4, /"H" is no note/],
    ['C answr(D)', 2, /no function "answr"/],
    ['C F#', 3, /\^F/],
    ['C (D E', 2, /never closed/],
    ['C [CHE]', 4, /no chord/],
    ['C 2', 2, /no space/],
    ['C/0', 0, /no length/],
    ['V200 C', 0, /1 to 127/],
    ['C * 1.5', 2, /whole number/],
    ['C + D', 2, /semitones/],
    ['C $nothing', 2, /nothing/],
    ['|: C D :|', 0, /bar line/],
    ['C D | E F |', 10, /bar line/],
    ['T:120; C', 0, /without its colon/],
    ['(3CD', 0, /tuplet/],
    ['stretch(C, D, E)', 9, /comma/],
    ['fun f($x) => $x f($x); f(C)', 16, /f calls itself/],
    ['fun f() { C; return 1; } f()', 13, /cannot also return/],
    ['() * forever', 3, /no length/],
    ['stretch(C*forever, D)', 0, /never ends/],
    ['fun f($n) { if ($n > 0) { f($n-1) f($n-1) } } f(60)', 46, /1,000,000 steps/],
    ['for ($i in 1..99999999999) {}', 0, /1,000,000 steps/],
    ['('.repeat(5000), 201, /nested/],
  ])('%#: is refused at its place', async (text, offset, message) =>
    expect(await errorOf(typed(text))).toMatchObject({
      property: 'text',
      offset,
      message: expect.stringMatching(message),
    }),
  );

  test('doubling is refused before any note is made, and is no trouble with rests', async () => {
    const doubled = (first) => `$a = ${first}; ${'$a = $a $a;'.repeat(40)} $a`;
    expect((await errorOf(phrase(doubled('C')))).message).toMatch(/20,000,000/);
    expect(await lengthOf(phrase(doubled('r')))).toBe(2 ** 40);
  });

  test.each([
    ['C D E F | G A B c', /bar line/],
    ['D | GAB c2 | dcB A2 | G5', /bar line/],
    ['X:1\nK:G\nG2 | A', /bar line/],
    ['T90 C D | E2', /first voice only/],
    ['C-D', /tie/],
    ['"Am"~C {g}D !trill!E', /not played/],
  ])('%s gets a warning', async (text, message) =>
    expect((await render(typed(text))).warnings.join()).toMatch(message),
  );

  test.each(['C | E | G', '(C D E F) | (G A B c)', 'C D E F | I2 G A B c', 'C D E F | C,4'])(
    '%s is taken as voices',
    async (text) => expect((await render(typed(text))).problems).toEqual([]),
  );

  test('removing bar lines writes out repeats and endings', async () => {
    const tune = withoutBarLines('X:1\nT:A | B\nM:2/4\nK:G\nC |: D E |1 F2 :|2 G2 |]');
    expect(await keysOf(typed(tune))).toEqual([60, 62, 64, 66, 62, 64, 67]);
  });

  test('any text gives music or a located error', async () => {
    const words =
      `C c' D,2 ^F/ r Z [CE] [Am] [ ] ( ) (3 { } | * + - / > < . , ; = => $a $b 0 2 0.5 forever T0 L/8 T( S6/8 K: \n % "
      fun f f( if else for in .. return stretch( shortest( length( play( é 😀`.split(/ +/);
    await fc.assert(
      fc.asyncProperty(
        fc.array(fc.constantFrom(...words), { maxLength: 12 }),
        fc.constantFrom('', ' '),
        async (parts, gap) => {
          const error = await errorOf(typed(`$a = C; $b = 2; ${parts.join(gap)}`), { until: 5 });
          if (error && !/past the limit/.test(error.message)) expect(error.offset).toBeGreaterThanOrEqual(0);
        },
      ),
      { seed: 7, numRuns: 300 },
    );
  });
});

describe('endless phrases', () => {
  test('voices, transposition, variables and functions stay lazy and in order', async () => {
    const piece = phrase('fun loop($x) => $x * forever; $a = loop(C D); $a + 12 | r/ [CEG] * loop(E3/2)');
    expect(await heard(piece, { until: 3 })).toBe('72@0+1 67@0.5+1.5 74@1+1 72@2+1 67@2+1.5');
    expect((await render(piece, { until: 3 })).endless).toBe(true);
  });

  test('a named node can be repeated for ever', async () =>
    expect(
      await keysOf(node('Group', node('Definition', 'name = M', phrase('C D')), phrase('$M * forever')), { until: 3 }),
    ).toEqual([60, 62, 60]));

  test('an endless part that is cut or never played leaves the phrase finite', async () => {
    const { endless, length } = await render(phrase('$a = C * forever; shortest($a, D2)'));
    expect([endless, length]).toEqual([false, 2]);
  });
});
