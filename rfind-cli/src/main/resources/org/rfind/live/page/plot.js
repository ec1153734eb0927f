// One view of the room, with its gestures: a click chooses a tag, a drag moves, and the wheel zooms.

import { Projection } from './camera.js';
import { Surface } from './canvas.js';
import { drawMoving, drawStill } from './room.js';

const CLICK_PX = 5;
const REACH_PX = 20;
const WHEEL_PX_PER_E = 400;

export class RoomPlot {
  #drag = null;
  #upper;
  #still = null;

  constructor(canvas, axes, { model, camera, redraw, choose }) {
    Object.assign(this, { axes, model, camera, redraw, choose, surface: new Surface(canvas, redraw) });
    this.#upper = new Surface(canvas.nextElementSibling, redraw);
    canvas.addEventListener('pointerdown', event => {
      if (!event.isPrimary || event.button !== 0) return;
      this.#drag = { x: event.offsetX, y: event.offsetY, moved: false };
      canvas.setPointerCapture(event.pointerId);
    });
    canvas.addEventListener('pointermove', event => this.#move(event));
    canvas.addEventListener('pointerup', event => {
      if (this.#drag?.moved === false) this.#click(event);
      this.#drag = null;
    });
    canvas.addEventListener('pointercancel', () => this.#drag = null);
    canvas.addEventListener('wheel', event => this.#wheel(event), { passive: false });
  }

  get view() {
    return new Projection(this.camera, this.axes, this.surface);
  }

  /** Where nothing has changed but the time, the still tags are left as they are. */
  draw(nowMs, changed) {
    if (changed) {
      this.surface.canvas.classList.toggle('zoomed', this.camera.zoom > 1);
      const view = this.view;
      this.#still = view.pxPerM > 0 ? drawStill(this.surface.begin(), view, this.model) : null;
    }
    if (this.#still) drawMoving(this.#upper.begin(), this.#still, this.model, nowMs);
  }

  #move({ offsetX: x, offsetY: y, pointerType, isPrimary }) {
    const drag = this.#drag;
    if (!drag || !isPrimary || (!drag.moved && Math.hypot(x - drag.x, y - drag.y) < CLICK_PX)) return;
    this.#drag = { x, y, moved: true };
    // Until the view is zoomed in, a finger scrolls the page.
    if (pointerType === 'touch' && this.camera.zoom <= 1) return;
    const [from, to] = [this.view.place(drag.x, drag.y), this.view.place(x, y)];
    this.camera.shift(from.map((valueM, axis) => valueM - to[axis]));
    this.redraw();
  }

  #wheel(event) {
    const pageScrolls = document.documentElement.scrollHeight > innerHeight;
    if (pageScrolls && !event.ctrlKey) return;
    event.preventDefault();
    this.camera.zoomBy(Math.exp(-event.deltaY / WHEEL_PX_PER_E), this.view.place(event.offsetX, event.offsetY));
    this.redraw();
  }

  #click({ offsetX, offsetY }) {
    const view = this.view;
    let nearest = { epc: null, distancePx: REACH_PX };
    for (const { epc, at } of this.model.matches.filter(tag => tag.at)) {
      const [x, y] = view.point(at);
      const distancePx = Math.hypot(x - offsetX, y - offsetY);
      if (distancePx < nearest.distancePx) nearest = { epc, distancePx };
    }
    this.choose(nearest.epc);
  }
}
