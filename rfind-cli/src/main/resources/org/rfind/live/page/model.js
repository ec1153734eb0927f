// What the page knows: the room, its tags with their trails, and what the person has chosen.

export const TRAIL_MS = 12000;

/** A moving tag glides to its new place in the time between two frames. A still room is drawn only once a frame. */
const GLIDE_MS = matchMedia('(prefers-reduced-motion: reduce)').matches ? 1 : 200;

export class Model {
  room = null;
  /** By EPC: the server's fields, and the page's own for its glide, its trail and the search. */
  tags = new Map();
  /** The tags that the search leaves, in order of EPC. */
  matches = [];
  /** The names of the antennas and anchors that someone should look at. */
  troubled = new Set();
  chosenEpc = null;
  serverTimeMs = 0;
  glidesUntilMs = 0;
  #terms = [];
  #sorted = [];

  get chosen() {
    return this.tags.get(this.chosenEpc);
  }

  get searching() {
    return this.#terms.length > 0;
  }

  /** Each connection starts afresh, since it may be to another run. */
  begin(room) {
    this.room = room;
    this.tags.clear();
    this.#sorted = [];
  }

  apply(frame, nowMs) {
    this.serverTimeMs = Date.parse(frame.time);
    const reorder = frame.gone.length > 0 || frame.tags.some(news => !this.tags.has(news.epc));
    frame.gone.forEach(epc => this.tags.delete(epc));
    frame.tags.forEach(news => this.#update(news, nowMs));
    if (reorder) this.#sorted = [...this.tags.values()].sort((a, b) => a.epc < b.epc ? -1 : 1);
    for (const { trail } of this.#sorted) {
      while (trail.length > 0 && nowMs - trail[0].timeMs > TRAIL_MS) trail.shift();
    }
    this.#filter();
  }

  /** Each word must be somewhere in a tag's EPC, GTIN, serial number, zones or status. */
  search(text) {
    this.#terms = text.toLowerCase().split(/\s+/).filter(Boolean);
    this.#filter();
  }

  #filter() {
    this.#sorted.forEach(tag => tag.matches = this.#terms.every(term => tag.searched.includes(term)));
    this.matches = this.#sorted.filter(tag => tag.matches);
  }

  #update(news, nowMs) {
    const tag = this.tags.get(news.epc) ?? { trail: [] };
    const at = news.x_m == null ? null : [news.x_m, news.y_m, news.z_m];
    const from = at && tag.at && news.moving ? placeAt(tag, nowMs) : at;
    // A still tag's jitter, or a guess that jumps by a cycle, is no path.
    if (news.status === 'ok') {
      if (tag.trustedAt && news.moving) tag.trail.push({ from: tag.trustedAt, to: at, timeMs: nowMs });
      tag.trustedAt = at;
    }
    if (from !== at) this.glidesUntilMs = nowMs + GLIDE_MS;
    Object.assign(tag, news, { at, from, sinceMs: nowMs });
    tag.searched = [tag.epc, tag.gtin, tag.serial, ...tag.zones, tag.status, tag.moving ? 'moving' : '']
      .join(' ').replaceAll('no_fix', 'no_fix no fix').toLowerCase();
    this.tags.set(tag.epc, tag);
  }
}

/** Where to draw a tag now. */
export function placeAt(tag, nowMs) {
  const share = (nowMs - tag.sinceMs) / GLIDE_MS;
  return share >= 1 ? tag.at : tag.at.map((to, axis) => tag.from[axis] + (to - tag.from[axis]) * share);
}

/** One word for a tag's status and motion, which also names its colour. Doubt matters more than motion. */
export const stateOf = tag => tag.status === 'ok' && tag.moving ? 'moving' : tag.status;

/** The root of the sum of the three variances. */
export const sigmaCm = tag => tag.sigma_x_m == null ? null : 100 * Math.hypot(tag.sigma_x_m, tag.sigma_y_m, tag.sigma_z_m);
