import { nameOfOctave } from '../../core/theory/pitch.ts';
import { crisp, freshContext, type Ink } from './ink.ts';
import { at, boxOf, notesIn } from './plot.ts';
import { Raster } from './raster.ts';
import { hueOf, type Layer, opacityOf, shadeOf } from './shades.ts';
import type { View } from './view.ts';

/** Up to this many notes in sight are drawn as shapes, with edges and names; more, as plain pixels. */
const MOST_SHAPES = 1200;

function paintShapes(
  context: CanvasRenderingContext2D,
  layer: Layer,
  notes: number[],
  { view, hues, ink, outlined }: Painting,
): void {
  const { plot, marks } = layer;
  context.font = `500 10px ${ink.font}`;
  context.textBaseline = 'middle';
  if (marks) notes.sort((a, b) => marks[a] - marks[b]);
  for (const index of notes) {
    const shade = shadeOf(at(plot.instrument, index), at(plot.decibels, index), marks?.[index] ?? 0);
    const opacity = opacityOf(shade, layer);
    if (opacity === 0) continue;
    const box = boxOf(plot, view, index);
    const [x, y] = [crisp(Math.max(-8, box.x)), crisp(box.y)];
    const width = Math.max(1, crisp(Math.min(view.width + 8, box.x + box.width)) - x - (box.width > 8 ? 1 : 0));
    const height = Math.max(2, crisp(box.height) - (box.height > 5 ? 1 : 0));
    const strength = marks?.[index] ? layer.lit : layer.unlit;
    const isOutlined = outlined && marks?.[index] === 1;
    context.globalAlpha = opacity;
    context.fillStyle = hues[hueOf(shade)];
    if (!isOutlined && (width < 4 || height < 4)) {
      context.fillRect(x, y, width, height);
      continue;
    }
    context.beginPath();
    context.roundRect(x + 0.5, y + 0.5, width - 1, height - 1, 2);
    context.fill();
    context.globalAlpha = strength;
    context.strokeStyle = isOutlined ? ink.text : context.fillStyle;
    context.lineWidth = isOutlined ? 1.5 : 1;
    context.stroke();
    if (plot.up !== 'octave' || height < 10 || strength < 1) continue;
    const name = nameOfOctave(at(plot.y, index));
    const left = Math.max(0, x) + 4;
    context.fillStyle = opacity > 0.76 ? ink['key-text'] : ink.text;
    if (left + 6.5 * name.length < x + width) context.fillText(name, left, y + height / 2 + 0.5);
  }
}

export interface Painting {
  view: View;
  hues: readonly string[];
  ink: Ink;
  /** Lit notes get a strong edge. */
  outlined?: boolean;
}

/** Gives the function that paints a layer of notes on this canvas. */
export function notePainter(canvas: HTMLCanvasElement): (layer: Layer, painting: Painting) => void {
  const raster = new Raster();
  return (layer, painting) => {
    const { view, hues } = painting;
    const context = freshContext(canvas, view.width, view.height);
    const notes = notesIn(layer.plot, view, { x: 0, y: 0, width: view.width, height: view.height }, MOST_SHAPES);
    if (notes.length <= MOST_SHAPES) return paintShapes(context, layer, notes, painting);
    raster.draw(layer, hues, view, devicePixelRatio);
    context.putImageData(new ImageData(new Uint8ClampedArray(raster.pixels.buffer), canvas.width), 0, 0);
  };
}
