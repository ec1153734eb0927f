// What the page's plots share: a sharp canvas, the style sheet's colours, and a grid.

const COLOURS = ['panel', 'ink', 'faint', 'line', 'ok', 'moving', 'ambiguous', 'bad', 'zone'];

export const colour = {};

export function readColours() {
  const style = getComputedStyle(document.documentElement);
  COLOURS.forEach(name => colour[name] = style.getPropertyValue('--' + name));
}

/** A canvas that is drawn in CSS pixels, whatever the screen's density. */
export class Surface {
  width = 0;
  height = 0;

  constructor(canvas, onResize) {
    this.canvas = canvas;
    new ResizeObserver(([entry]) => {
      ({ width: this.width, height: this.height } = entry.contentRect);
      onResize();
    }).observe(canvas);
  }

  /** Clears it, and returns its context. */
  begin() {
    const [width, height] = [this.width, this.height].map(size => Math.round(size * devicePixelRatio));
    if (this.canvas.width !== width || this.canvas.height !== height) Object.assign(this.canvas, { width, height });
    const pen = this.canvas.getContext('2d');
    pen.setTransform(devicePixelRatio, 0, 0, devicePixelRatio, 0, 0);
    pen.clearRect(0, 0, this.width, this.height);
    return Object.assign(pen, { font: '11px system-ui, sans-serif', lineJoin: 'round', lineWidth: 1, textAlign: 'left' });
  }
}

/** The round numbers in a range, at least so far apart, each with its label. */
export function ticks(from, to, leastStep) {
  const decade = 10 ** Math.floor(Math.log10(leastStep));
  const step = decade * [1, 2, 5, 10].find(factor => factor * decade >= leastStep);
  const found = [];
  for (let i = Math.ceil(from / step); i * step <= to; i++) {
    found.push([i * step, String(Number((i * step).toPrecision(10)))]);
  }
  return found;
}

export function line(pen, x0, y0, x1, y1) {
  pen.beginPath();
  pen.moveTo(x0, y0);
  pen.lineTo(x1, y1);
  pen.stroke();
}
