// The rig's health: its warnings, antennas, anchors and counters.

import { byId, element, fill, fixed, set, words } from './dom.js';

const TONES = { steady: 'good', awaited: 'note', shifted: 'warn', disturbed: 'warn', disagrees: 'warn' };

const millimetres = valueM => fixed(1e3 * valueM, 1) + '\u00a0mm';

const tone = condition => TONES[condition] ?? 'bad';

/** Returns the names of the antennas and anchors that someone should look at. */
export function showHealth(health) {
  // The source notices a dead or overloaded input before the anchors do.
  const inputs = new Map([...health.clipping.map(name => [name, 'clipping']), ...health.silent.map(name => [name, 'silent'])]);
  const antennas = health.antennas.map(antenna => ({ ...antenna, condition: inputs.get(antenna.name) ?? antenna.condition }));
  const anchors = health.anchors.map(({ epc, condition }) => ({ name: epc, condition }));
  const warnings = [...health.warnings, ...[...inputs].map(([name, condition]) => `${name} is ${condition}`)];

  const [verdict, verdictTone] = health.broken ? ['broken', 'bad'] : warnings.length > 0 ? ['needs a look', 'warn'] : ['no warnings', 'good'];
  byId('verdict').hidden = false;
  set(byId('verdict'), verdict, 'badge ' + verdictTone);
  fill(byId('warnings'), warnings, () => element('li'), (item, warning) => set(item, warning));
  showRows(byId('antennas'), antennas.map(({ name, condition, drift_m, shift_m }) =>
    [[name], [condition, tone(condition)], [millimetres(drift_m)], [millimetres(shift_m)]]));
  byId('anchor-table').hidden = anchors.length === 0;
  showRows(byId('anchors'), anchors.map(({ name, condition }) => [[name, 'name'], [condition, tone(condition)]]));
  set(byId('counts'), [
    `${fixed(health.air_time_s, 0)} s of air time`,
    ...Object.entries(health.counts).filter(([, count]) => count > 0).map(([name, count]) => `${count} ${words(name)}`),
  ].join(', '));
  return new Set([...antennas, ...anchors].filter(part => ['warn', 'bad'].includes(tone(part.condition))).map(part => part.name));
}

function showRows(body, rows) {
  fill(body, rows, () => element('tr'), (row, cells) =>
    fill(row, cells, () => element('td'), (cell, [text, className = '']) => set(cell, text, className)));
}
