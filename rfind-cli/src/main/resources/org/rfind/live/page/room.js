// Draws the room along two of its axes.

import { colour, line, ticks } from './canvas.js';
import { shortName } from './dom.js';
import { Labels } from './labels.js';
import { TRAIL_MS, placeAt, stateOf } from './model.js';

/** So many sigmas hold 95 % of a normal distribution in a plane. */
const SIGMAS = 2.448;

/** With more tags in sight, the dots are smaller and only the chosen one is named. */
const CROWD = 40;

const DOT_PX = 4;
const PHONE_PX = 400;
const RIM_PX = 1;
const WIDE_PX = 20;
const TRAIL_SHADES = 4;
const TURN = 2 * Math.PI;

/** The lower layer: the grid, the zones and the tags that lie still. It returns what the upper layer needs. */
export function drawStill(pen, view, model) {
  drawGrid(pen, view);
  clip(pen, view);
  drawZones(pen, view, model.room);
  const marks = [...model.tags.values()].filter(tag => tag.at).map(tag => ({ tag, point: view.point(tag.at) }));
  const isFound = ({ tag }) => tag.matches || tag === model.chosen;
  const found = marks.filter(isFound);
  const crowded = found.filter(mark => view.shows(mark.point)).length > CROWD;
  const dotPx = !crowded ? DOT_PX : view.width > PHONE_PX ? 2.5 : 1.5;
  pen.globalAlpha = 0.25;
  drawDots(pen, marks.filter(mark => !isFound(mark)), 1.5, 'faint');
  drawTags(pen, view, found.filter(mark => !mark.tag.moving), dotPx, crowded);
  pen.restore();
  return { view, found, crowded };
}

/** The upper layer, which alone is drawn again while tags glide: those tags, the trails, the rig and the names. */
export function drawMoving(pen, { view, found, crowded }, model, nowMs) {
  clip(pen, view);
  const moving = found.filter(mark => mark.tag.moving);
  moving.forEach(mark => mark.point = view.point(placeAt(mark.tag, nowMs)));
  drawTrails(pen, view, found, crowded, nowMs);
  drawTags(pen, view, moving, DOT_PX, crowded);

  const labels = new Labels(pen, view);
  const named = crowded ? [] : found.filter(mark => view.shows(mark.point));
  named.forEach(mark => labels.avoid(mark.point, DOT_PX));
  drawRig(pen, view, model, labels);
  drawChosen(pen, view, found.find(mark => mark.tag === model.chosen), labels, crowded);
  model.room.zones.filter(zone => zone.min).forEach(zone => labels.around(rectangle(view, zone), zone.name, colour.zone));
  model.room.receive.forEach(antenna => labels.beside(view.point(antenna.position), 8, antenna.name, colour.faint));
  named.filter(mark => mark.tag !== model.chosen)
    .forEach(mark => labels.beside(mark.point, 2 * DOT_PX, shortName(mark.tag.epc, 4), colour.ink));
  pen.restore();
}

/** It holds until the pen is restored. */
function clip(pen, view) {
  pen.save();
  pen.beginPath();
  pen.rect(view.left, 0, view.width, view.height);
  pen.clip();
}

function drawTags(pen, view, marks, dotPx, crowded) {
  const groups = ['ok', 'ambiguous', 'moving'].map(state => [state, marks.filter(mark => stateOf(mark.tag) === state)]);
  groups.forEach(([state, group]) => drawEllipses(pen, view, group, dotPx, state, crowded));
  groups.forEach(([state, group]) => drawDots(pen, group.filter(mark => view.shows(mark.point)), dotPx, state));
}

function drawGrid(pen, view) {
  const [least, most] = [view.place(view.left, view.height), view.place(view.left + view.width, 0)];
  const leastStepM = 36 / view.pxPerM;
  Object.assign(pen, { strokeStyle: colour.line, fillStyle: colour.faint, textAlign: 'center' });
  for (const [valueM, text] of ticks(least[view.across], most[view.across], leastStepM)) {
    const x = Math.round(view.x(valueM)) + 0.5;
    line(pen, x, 0, x, view.height);
    if (x < view.left + view.width - 44) pen.fillText(text, x, view.height + 13);
  }
  pen.textAlign = 'right';
  for (const [valueM, text] of ticks(least[view.up], most[view.up], leastStepM)) {
    const y = Math.round(view.y(valueM)) + 0.5;
    line(pen, view.left, y, view.left + view.width, y);
    if (y > 20) pen.fillText(text, view.left - 3, y + 4, view.left - 3);
  }
  pen.fillText('xyz'[view.across] + ' (m)', view.left + view.width, view.height + 13);
  pen.fillText('xyz'[view.up] + ' (m)', view.left - 1, 10, view.left - 1);
}

function rectangle(view, box) {
  const [[left, bottom], [right, top]] = [view.point(box.min), view.point(box.max)];
  return [left, top, right - left, bottom - top];
}

function drawZones(pen, view, room) {
  pen.strokeStyle = colour.faint;
  pen.setLineDash([2, 4]);
  pen.strokeRect(...rectangle(view, room.bounds));
  pen.setLineDash([]);
  pen.strokeStyle = pen.fillStyle = colour.zone;
  for (const zone of room.zones.filter(zone => zone.min)) {
    const [x, y, width, height] = rectangle(view, zone);
    pen.beginPath();
    if (zone.round) pen.arc(x + width / 2, y + height / 2, width / 2, 0, TURN);
    else pen.rect(x, y, width, height);
    pen.globalAlpha = 0.08;
    pen.fill();
    pen.globalAlpha = 0.7;
    pen.stroke();
  }
}

/** A few shades make a few strokes, however many trails there are. */
function drawTrails(pen, view, marks, crowded, nowMs) {
  const shades = Array.from({ length: TRAIL_SHADES }, () => new Path2D());
  for (const { tag, point } of marks) {
    for (const step of tag.trail) {
      const path = shades[Math.floor(TRAIL_SHADES * (nowMs - step.timeMs) / TRAIL_MS)];
      path?.moveTo(...view.point(step.from));
      path?.lineTo(...(step.to === tag.at ? point : view.point(step.to)));
    }
  }
  Object.assign(pen, { strokeStyle: colour.moving, lineWidth: crowded ? 1.5 : 2 });
  shades.forEach((path, age) => {
    pen.globalAlpha = 0.7 * (1 - age / TRAIL_SHADES);
    pen.stroke(path);
  });
  pen.lineWidth = 1;
}

/** The marginal of a tag's covariance: its two radii in pixels, and the longer one's angle. */
function ellipseOf(view, tag) {
  const entry = (row, column) => tag.covariance_m2[3 * row + column] ?? 0;
  const [a, b, c] = [entry(view.across, view.across), entry(view.across, view.up), entry(view.up, view.up)];
  const spread = Math.hypot((a - c) / 2, b);
  const radiusPx = varianceM2 => SIGMAS * view.pxPerM * Math.sqrt(Math.max(0, varianceM2));
  // The screen's y points down, which turns the angle round.
  return [radiusPx((a + c) / 2 + spread), radiusPx((a + c) / 2 - spread), -Math.atan2(2 * b, a - c) / 2];
}

/** In a crowd, wide ellipses are only outlined, since filling them would hide the room and take long. */
function drawEllipses(pen, view, marks, dotPx, state, crowded) {
  pen.strokeStyle = pen.fillStyle = colour[state];
  for (const { tag, point } of marks) {
    const ellipse = ellipseOf(view, tag);
    if (ellipse[0] <= dotPx + RIM_PX) continue;
    const wide = ellipse[0] > WIDE_PX;
    pen.beginPath();
    pen.ellipse(...point, ...ellipse, 0, TURN);
    if (!crowded || !wide) {
      pen.globalAlpha = wide ? 0.07 : 0.15;
      pen.fill();
    }
    if (!crowded || wide) {
      pen.globalAlpha = crowded ? 0.3 : 0.45;
      pen.stroke();
    }
  }
  pen.globalAlpha = 1;
}

/** One dot is drawn and then copied to whole pixels, which is quicker than a path for each. */
function drawDots(pen, marks, radiusPx, state) {
  if (marks.length === 0) return;
  const dot = dotImage(radiusPx, state);
  const corner = centrePx => Math.round(centrePx * devicePixelRatio - dot.width / 2);
  pen.save();
  pen.resetTransform();
  marks.forEach(({ point }) => pen.drawImage(dot, corner(point[0]), corner(point[1])));
  pen.restore();
}

const dotImages = new Map();

/** An ambiguous tag is a ring, so that colour is not the only sign. */
function dotImage(radiusPx, state) {
  const key = [radiusPx, colour[state], devicePixelRatio].join();
  if (!dotImages.has(key)) {
    const size = Math.ceil(2 * (radiusPx + RIM_PX) * devicePixelRatio);
    const canvas = new OffscreenCanvas(size, size);
    const pen = canvas.getContext('2d');
    const ring = state === 'ambiguous';
    Object.assign(pen, { strokeStyle: colour[state], fillStyle: ring ? colour.panel : colour[state], lineWidth: 1.5 * devicePixelRatio });
    pen.arc(size / 2, size / 2, radiusPx * devicePixelRatio, 0, TURN);
    pen.fill();
    if (ring) pen.stroke();
    dotImages.set(key, canvas.transferToImageBitmap());
  }
  return dotImages.get(key);
}

function drawRig(pen, view, { room, troubled }, labels) {
  function shape(place, corners) {
    const [x, y] = view.point(place);
    labels.avoid([x, y], 5);
    pen.beginPath();
    corners.forEach(([dx, dy]) => pen.lineTo(x + dx, y + dy));
    pen.closePath();
  }
  pen.lineWidth = 1.5;
  for (const anchor of room.anchors) {
    shape(anchor.position, [[0, -5], [5, 0], [0, 5], [-5, 0]]);
    pen.strokeStyle = troubled.has(anchor.name) ? colour.bad : colour.faint;
    pen.stroke();
  }
  for (const antenna of room.receive) {
    shape(antenna.position, [[-4, -4], [4, -4], [4, 4], [-4, 4]]);
    pen.fillStyle = troubled.has(antenna.name) ? colour.bad : colour.ink;
    pen.fill();
  }
  for (const place of room.transmit) {
    shape(place, [[0, -6], [6, 4], [-6, 4]]);
    pen.fillStyle = troubled.has('transmit') ? colour.bad : colour.ink;
    pen.fill();
  }
}

function drawChosen(pen, view, mark, labels, crowded) {
  if (!mark) return;
  Object.assign(pen, { strokeStyle: colour[stateOf(mark.tag)], lineWidth: 1.5 });
  pen.beginPath();
  pen.ellipse(...mark.point, ...ellipseOf(view, mark.tag), 0, TURN);
  pen.stroke();
  drawDots(pen, [mark], DOT_PX, stateOf(mark.tag));
  Object.assign(pen, { strokeStyle: colour.ink, lineWidth: 2 });
  const [x, y] = mark.point;
  [[1, 0], [-1, 0], [0, 1], [0, -1]].forEach(([dx, dy]) => line(pen, x + 7 * dx, y + 7 * dy, x + 13 * dx, y + 13 * dy));
  labels.beside(mark.point, 16, shortName(mark.tag.epc, crowded ? 8 : 4), colour.ink, true);
  labels.avoid(mark.point, 13);
}
