// The table of tags. Only the rows in sight exist, so its cost does not grow with the crowd.

import { byId, element, fill, fixed, set, shortName, words } from './dom.js';
import { sigmaCm, stateOf } from './model.js';

const COLUMNS = 7;
const SPARE_ROWS = 4;

export class TagTable {
  #table = byId('table');
  #rows = byId('rows');

  constructor({ model, choose }) {
    Object.assign(this, { model, choose });
    this.#table.addEventListener('scroll', () => this.show());
    new ResizeObserver(() => this.show()).observe(this.#table);
    this.#rows.addEventListener('click', event => choose(event.target.closest('.row')?.dataset.epc ?? null));
    this.#table.addEventListener('keydown', event => this.#step(event));
  }

  get #rowPx() {
    return this.#table.firstElementChild.offsetHeight;
  }

  show() {
    const { matches, tags, searching, chosenEpc } = this.model;
    const rowPx = this.#rowPx;
    this.#rows.style.height = matches.length * rowPx + 'px';
    const first = Math.max(0, Math.floor(this.#table.scrollTop / rowPx) - SPARE_ROWS);
    const count = Math.ceil(this.#table.clientHeight / rowPx) + 2 * SPARE_ROWS;
    set(byId('shown'), searching ? `${matches.length} of ${tags.size}` : String(tags.size));
    this.#table.ariaRowCount = matches.length + 1;
    fill(this.#rows, matches.slice(first, first + count), makeRow, (row, tag, i) => {
      row.style.top = (first + i) * rowPx + 'px';
      row.dataset.epc = tag.epc;
      Object.assign(row, { title: tag.epc, ariaRowIndex: first + i + 2, ariaCurrent: tag.epc === chosenEpc });
      const [name, x, y, z, sigma, state, zones] = row.children;
      set(name, shortName(tag.epc), 'name');
      [x, y, z].forEach((cell, axis) => set(cell, fixed(tag.at?.[axis], 2)));
      set(sigma, fixed(sigmaCm(tag), sigmaCm(tag) < 10 ? 1 : 0));
      set(state, words(stateOf(tag)), 'mark ' + stateOf(tag));
      set(zones, tag.zones.join(', '));
    });
  }

  /** Scrolls no further than it takes to show the chosen tag. */
  reveal() {
    const index = this.model.matches.indexOf(this.model.chosen);
    if (index < 0) return;
    const [table, rowPx] = [this.#table, this.#rowPx];
    table.scrollTop = Math.min(index * rowPx, Math.max(table.scrollTop, (index + 2) * rowPx - table.clientHeight));
  }

  #step(event) {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (!step) return;
    event.preventDefault();
    const next = this.model.matches[this.model.matches.indexOf(this.model.chosen) + step];
    if (next) this.choose(next.epc);
  }
}

function makeRow() {
  const row = Object.assign(element('div', '', 'row'), { role: 'row' });
  row.append(...Array.from({ length: COLUMNS }, () => Object.assign(element('span'), { role: 'cell' })));
  return row;
}
