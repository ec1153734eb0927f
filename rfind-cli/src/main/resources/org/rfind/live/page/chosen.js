// The chosen tag: its numbers, and the delay profile of its last sweep.

import { Surface, colour, line, ticks } from './canvas.js';
import { byId, element, fill, fixed, set, words } from './dom.js';
import { sigmaCm } from './model.js';

const REFRESH_MS = 500;
const TIMEOUT_MS = 5000;
const AXIS_PX = 16;

export class ChosenTag {
  #surface = new Surface(byId('profile'), () => this.draw());
  #select = byId('antenna');
  #epc = null;
  /** One for each antenna, or null until the first answer. */
  #profiles = null;
  #askedAtMs = -Infinity;
  #asking = false;

  constructor({ model, choose }) {
    this.model = model;
    this.#select.addEventListener('change', () => this.draw());
    byId('unchoose').addEventListener('click', () => choose(null));
  }

  show() {
    const { chosen, chosenEpc, serverTimeMs } = this.model;
    byId('hint').hidden = chosenEpc !== null;
    byId('details').hidden = byId('unchoose').hidden = chosenEpc === null;
    if (chosenEpc !== this.#epc) {
      this.#epc = chosenEpc;
      this.#askedAtMs = -Infinity;
      this.#take(null);
    }
    if (chosenEpc === null) return;
    set(byId('chosen-name'), chosenEpc);
    set(byId('facts'), chosen ? facts(chosen, serverTimeMs) : 'It is not here now.');
    if (!this.#asking && performance.now() - this.#askedAtMs >= REFRESH_MS) this.#ask(chosenEpc);
  }

  draw() {
    const pen = this.#surface.begin();
    const profile = this.#profiles?.find(one => one.antenna === this.#select.value);
    set(byId('caption'), profile ? caption(profile) : this.#profiles ? 'There is no sweep of it to show.' : '');
    if (profile && this.#surface.width > 0) drawProfile(pen, this.#surface, profile);
  }

  async #ask(epc) {
    this.#asking = true;
    this.#askedAtMs = performance.now();
    try {
      const answer = await fetch('profile?epc=' + encodeURIComponent(epc), { signal: AbortSignal.timeout(TIMEOUT_MS) });
      const profiles = await answer.json();
      if (epc === this.#epc) this.#take(profiles);
    } catch {
      // The stream notices a lost connection, and its next frame asks again.
    } finally {
      this.#asking = false;
    }
  }

  #take(profiles) {
    this.#profiles = profiles;
    this.#select.hidden = !profiles?.length;
    if (profiles?.length) {
      const wanted = this.#select.value;
      fill(this.#select, profiles, () => element('option'), (option, { antenna }) => {
        set(option, antenna);
        option.value = antenna;
      });
      if (this.#select.value !== wanted) this.#select.selectedIndex = Math.max(0, profiles.findIndex(one => one.antenna === wanted));
    }
    this.draw();
  }
}

function facts(tag, serverTimeMs) {
  const speed = Math.hypot(tag.vx_m_per_s, tag.vy_m_per_s, tag.vz_m_per_s);
  return [
    tag.at && `(${tag.at.map(valueM => fixed(valueM, 3)).join(', ')}) m ± ${fixed(sigmaCm(tag), 1)} cm`,
    words(tag.status),
    // The speed is zero until fixes come quickly enough to show it.
    tag.moving && (speed > 0 ? `moving at ${fixed(speed, 2)} m/s` : 'moving'),
    tag.zones.length > 0 && 'in ' + tag.zones.join(', '),
    `heard ${fixed(Math.max(0, serverTimeMs - Date.parse(tag.last_heard)) / 1000, 0)} s ago`,
    tag.gtin && `GTIN\u00a0${tag.gtin}, serial\u00a0${tag.serial}`,
  ].filter(Boolean).join(' · ');
}

function caption(profile) {
  return `The delay profile at ${profile.antenna}, over ${fixed(profile.band_hz / 1e6, 0)} MHz.`
    + (profile.path_m === null ? '' : ` The dashed line is the fix's path of ${fixed(profile.path_m, 2)} m.`);
}

function drawProfile(pen, { width, height }, { amplitudes, far_m: farM, path_m: pathM }) {
  const base = height - AXIS_PX;
  const x = valueM => 4 + (width - 8) * valueM / farM;
  Object.assign(pen, { strokeStyle: colour.line, fillStyle: colour.faint, textAlign: 'center' });
  for (const [valueM, text] of ticks(0, farM, 40 * farM / width)) {
    line(pen, x(valueM), 0, x(valueM), base);
    if (x(valueM) < width - 62) pen.fillText(text, x(valueM), height - 3);
  }
  pen.textAlign = 'right';
  pen.fillText('path (m)', width, height - 3);

  pen.beginPath();
  amplitudes.forEach((amplitude, i) => pen.lineTo(x(farM * i / (amplitudes.length - 1)), base - (base - 4) * amplitude));
  Object.assign(pen, { strokeStyle: colour.ok, fillStyle: colour.ok, lineWidth: 1.5 });
  pen.stroke();
  pen.lineTo(x(farM), base);
  pen.lineTo(x(0), base);
  pen.globalAlpha = 0.12;
  pen.fill();
  pen.globalAlpha = 1;
  if (pathM === null) return;
  Object.assign(pen, { strokeStyle: colour.ink, lineWidth: 1 });
  pen.setLineDash([4, 3]);
  line(pen, x(pathM), 0, x(pathM), base);
  pen.setLineDash([]);
}
