// Writes names on a plot, and leaves out those that would cover something.

import { colour } from './canvas.js';

const HEIGHT_PX = 12;
const LONGEST = 20;

const cut = name => name.length > LONGEST ? name.slice(0, LONGEST - 1) + '…' : name;

export class Labels {
  #taken = [];

  constructor(pen, view) {
    Object.assign(this, { pen, view });
  }

  /** Keeps later labels off a mark. */
  avoid([x, y], radiusPx) {
    this.#taken.push([x - radiusPx, y - radiusPx, x + radiusPx, y + radiusPx]);
  }

  /** Tries each side of a point. A label that must be seen covers a mark if it has to. */
  beside([x, y], gapPx, name, ink, must = false) {
    const text = cut(name);
    const width = this.pen.measureText(text).width;
    this.#write(text, ink, width, must, [
      [x + gapPx, y - HEIGHT_PX / 2],
      [x - gapPx - width, y - HEIGHT_PX / 2],
      [x - width / 2, y - gapPx - HEIGHT_PX],
      [x - width / 2, y + gapPx],
    ]);
  }

  /** Tries above a rectangle, below it and inside it. */
  around([x, y, across, down], name, ink) {
    const text = cut(name);
    const width = this.pen.measureText(text).width;
    const left = Math.max(this.view.left, Math.min(x + (across - width) / 2, this.view.left + this.view.width - width));
    if (left + width < x || left > x + across) return;
    this.#write(text, ink, width, true, [[left, y - HEIGHT_PX - 2], [left, y + down + 2], [left, y + 2]]);
  }

  #write(text, ink, width, must, corners) {
    const boxes = corners
      .map(([x, y]) => [x, y, x + width, y + HEIGHT_PX])
      .filter(box => this.view.shows(box.slice(0, 2)) && this.view.shows(box.slice(2)));
    const isFree = box => !this.#taken.some(other => box[0] < other[2] && other[0] < box[2] && box[1] < other[3] && other[1] < box[3]);
    const box = boxes.find(isFree) ?? (must ? boxes[0] : null);
    if (!box) return;
    this.#taken.push(box);
    if (must) {
      Object.assign(this.pen, { fillStyle: colour.panel, globalAlpha: 0.85 });
      this.pen.fillRect(box[0] - 2, box[1], width + 4, HEIGHT_PX + 1);
    }
    Object.assign(this.pen, { fillStyle: ink, globalAlpha: 1, textAlign: 'left' });
    this.pen.fillText(text, box[0], box[3] - 2);
  }
}
