/**
 * Draws dense scores straight into pixels, in time that grows with the notes plus the pixels however much they overlap.
 * Each note is first a line one pixel high, and the lines are thickened afterwards. A pan moves the pixels that are
 * there and draws only the strips that come into sight.
 */
import { NOTE_ID } from '../../core/api/space.ts';
import { type Box, DOT, eachBlock } from './plot.ts';
import { type Layer, LIT, paletteOf, shadeOf } from './shades.ts';
import { noteHeight, type View } from './view.ts';

/** Where the pixels lie in music space. All of it is in device pixels. */
interface Frame {
  width: number;
  height: number;
  /** Pixels to a unit of each dimension. */
  scaleX: number;
  scaleY: number;
  /** The top left pixel, counted from the origin of music space. */
  left: number;
  top: number;
  thickness: number;
  dot: number;
}

function frameOf(layer: Layer, view: View, ratio: number): Frame {
  const [width, height] = [Math.round(view.width * ratio), Math.round(view.height * ratio)];
  const [scaleX, scaleY] = [width / view.across.size, height / view.up.size];
  const thick = noteHeight(view, layer.plot.up) * ratio;
  const isPitch = layer.plot.up === 'octave';
  return {
    ...{ width, height, scaleX, scaleY },
    left: Math.round(view.across.from * scaleX),
    top: Math.round(-(view.up.from + view.up.size) * scaleY),
    thickness: Math.round(isPitch || layer.plot.up === 'instrument' ? thick - (thick > 4 ? 1 : 0) : thick / 2),
    dot: layer.plot.across === 'time' ? 0 : Math.round((DOT / 2) * ratio),
  };
}

/** The lines of one strip. `left` and `top` are counted as in a frame. */
interface Sheet {
  lines: Uint16Array;
  width: number;
  rows: number;
  left: number;
  top: number;
  /** For each row, lit and unlit, the stretch that earlier notes cover: later ones need only draw past it. */
  coveredFrom: Int32Array;
  coveredTo: Int32Array;
}

/** This loop runs a million times for a picture, so everything that it reads is first put in a local. */
function drawBlock(
  { plot, marks, lit }: Layer,
  { scaleX, scaleY, dot }: Frame,
  sheet: Sheet,
  start: number,
  end: number,
): void {
  const { lines, width, rows, left, top, coveredFrom, coveredTo } = sheet;
  const { values: ids, mask: idMask } = plot.id;
  const { values: xs, mask: xMask } = plot.x;
  const { values: widths, mask: widthMask } = plot.width;
  const { values: ys, mask: yMask } = plot.y;
  const { values: instruments, mask: instrumentMask } = plot.instrument;
  const { values: decibels, mask: decibelMask } = plot.decibels;
  for (let i = start; i < end; i++) {
    const level = 0.5 - ys[i & yMask] * scaleY - top;
    if (!(level >= 0 && level < rows)) continue;
    const head = Math.floor(xs[i & xMask] * scaleX) - left;
    const length = dot || Math.floor((xs[i & xMask] + widths[i & widthMask]) * scaleX) - left - head;
    const tail = head + (length < 1 ? 1 : length > 8 && !dot ? length - 1 : length);
    const mark = marks ? marks[i] : 0;
    if (!(head < width && tail > 0) || ids[i & idMask] !== NOTE_ID || (mark === 1 && lit === 0)) continue;

    const shade = shadeOf(instruments[i & instrumentMask], decibels[i & decibelMask], mark);
    const from = head > 0 ? head | 0 : 0;
    const to = tail < width ? tail | 0 : width;
    const row = (level | 0) * width;
    const lane = 2 * (level | 0) + mark;
    if (head >= 0 && lines[row + from] < shade) lines[row + from] = shade;
    if (from < coveredFrom[lane] || from > coveredTo[lane]) coveredFrom[lane] = coveredTo[lane] = from;
    for (let x = dot ? from : coveredTo[lane]; x < to; x++) if (lines[row + x] < shade) lines[row + x] = shade;
    if (to > coveredTo[lane]) coveredTo[lane] = to;
  }
}

export class Raster {
  pixels = new Uint32Array(0);
  private lines = new Uint16Array(0);
  private palette: Uint32Array = new Uint32Array(0);
  private drawn?: { layer: Layer; hues: readonly string[]; frame: Frame };

  /** Brings `pixels` up to date. `ratio` is device pixels to a CSS pixel. */
  draw(layer: Layer, hues: readonly string[], view: View, ratio: number): void {
    const frame = frameOf(layer, view, ratio);
    const { width, height } = frame;
    const before = this.drawn;
    this.drawn = { layer, hues, frame };
    if (before?.hues !== hues || before.layer.lit !== layer.lit || before.layer.unlit !== layer.unlit)
      this.palette = paletteOf(hues, layer);
    if (this.pixels.length !== width * height) this.pixels = new Uint32Array(width * height);

    const fill = (box: Box): void => {
      if (box.width === 0 || box.height === 0) return;
      this.drawLines(layer, view, frame, box);
      this.thicken(frame, box);
    };
    const isPan =
      before?.layer === layer &&
      before.hues === hues &&
      (['width', 'height', 'scaleX', 'scaleY'] as const).every((key) => before.frame[key] === frame[key]);
    const [dx, dy] = isPan ? [frame.left - before.frame.left, frame.top - before.frame.top] : [width, height];
    if (Math.abs(dx) >= width || Math.abs(dy) >= height) {
      fill({ x: 0, y: 0, width, height });
      return;
    }
    // What wraps round from one row into the next lands in the strips, which are drawn afresh.
    const shift = dy * width + dx;
    this.pixels.copyWithin(Math.max(0, -shift), Math.max(0, shift));
    fill({ x: dx > 0 ? width - dx : 0, y: 0, width: Math.abs(dx), height });
    fill({ x: 0, y: dy > 0 ? height - dy : 0, width, height: Math.abs(dy) });
  }

  /** Fills `lines` with the shade of each note along its top edge, from `thickness` rows above the box. */
  private drawLines(layer: Layer, view: View, frame: Frame, box: Box): void {
    const { thickness, dot } = frame;
    const { width } = box;
    const rows = box.height + thickness;
    if (this.lines.length < width * rows) this.lines = new Uint16Array(width * rows);
    const lines = this.lines.fill(0, 0, width * rows);
    const left = frame.left + box.x + (dot >> 1);
    const top = frame.top + box.y - thickness + (thickness >> 1);
    const coveredFrom = new Int32Array(2 * rows);
    const coveredTo = new Int32Array(2 * rows);
    const ratio = frame.width / view.width;
    const inView = { x: box.x / ratio, y: box.y / ratio, width: width / ratio, height: box.height / ratio };

    const sheet = { lines, width, rows, left, top, coveredFrom, coveredTo };
    eachBlock(layer.plot, view, inView, (start, end) => drawBlock(layer, frame, sheet, start, end));
  }

  /** Each line runs down until the next begins, but a lit one is not cut short by an unlit one. */
  private thicken({ width: stride, thickness }: Frame, box: Box): void {
    const { lines, pixels, palette } = this;
    const { width } = box;
    const shades = new Uint16Array(2 * width);
    const until = new Int32Array(2 * width);
    for (let row = 0; row < box.height + thickness; row++) {
      const target = (box.y + row - thickness) * stride + box.x;
      for (let x = 0; x < width; x++) {
        const shade = lines[row * width + x];
        if (shade !== 0) {
          const slot = shade >= LIT ? 2 * x + 1 : 2 * x;
          shades[slot] = shade;
          until[slot] = row + thickness;
        }
        if (row < thickness) continue;
        pixels[target + x] =
          until[2 * x + 1] > row ? palette[shades[2 * x + 1]] : until[2 * x] > row ? palette[shades[2 * x]] : 0;
      }
    }
  }
}
