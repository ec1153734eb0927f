// Joins the stream, the model and the parts of the page.

import { Camera } from './camera.js';
import { readColours } from './canvas.js';
import { ChosenTag } from './chosen.js';
import { connect } from './connection.js';
import { byId, clock, set } from './dom.js';
import { addEvents, clearEvents } from './events.js';
import { showHealth } from './health.js';
import { Model } from './model.js';
import { RoomPlot } from './plot.js';
import { TagTable } from './table.js';

const ZOOM_STEP = 1.6;

const model = new Model();
const camera = new Camera();
const parts = { model, camera, redraw, choose };
const table = new TagTable(parts);
const chosen = new ChosenTag(parts);
export const plots = [
  new RoomPlot(document.querySelector('#above canvas'), [0, 1], parts),
  new RoomPlot(document.querySelector('#side canvas'), [0, 2], parts),
];
let hasChanged = false;
let drawIsDue = false;
let lastFrameAt = null;

function redraw() {
  hasChanged = true;
  drawSoon();
}

/** Draws once for any number of calls, and goes on only while a tag glides. */
function drawSoon() {
  if (drawIsDue || !model.room) return;
  drawIsDue = true;
  requestAnimationFrame(() => {
    drawIsDue = false;
    const nowMs = performance.now();
    plots.forEach(plot => plot.draw(nowMs, hasChanged));
    hasChanged = false;
    if (nowMs < model.glidesUntilMs) drawSoon();
  });
}

function show() {
  table.show();
  chosen.show();
  redraw();
}

function choose(epc) {
  model.chosenEpc = epc;
  chosen.show();
  table.reveal();
  show();
}

/** A guess can be far outside the bounds, and must not shrink the rest to a speck. */
function tagPlaces() {
  const { min, max } = model.room.bounds;
  return [...model.tags.values()]
    .filter(tag => tag.at)
    .map(tag => tag.at.map((valueM, axis) => Math.min(max[axis], Math.max(min[axis], valueM))));
}

function showSummary() {
  const tags = [...model.tags.values()];
  const counts = [
    [tags.filter(tag => tag.moving).length, 'moving'],
    [tags.filter(tag => tag.status === 'ambiguous').length, 'ambiguous'],
    [tags.filter(tag => tag.status === 'no_fix').length, 'with no fix'],
  ].filter(([count]) => count > 0).map(part => part.join(' '));
  set(byId('summary'), [tags.length + (tags.length === 1 ? ' tag' : ' tags'), ...counts].join(', '));
}

function showLink(isLive) {
  set(byId('link'), isLive ? 'live' : 'offline', isLive ? 'badge good' : 'badge bad');
  document.body.classList.toggle('stale', !isLive);
  byId('lost').hidden = isLive;
  if (isLive) return;
  set(byId('lost'), lastFrameAt === null
    ? 'There is no connection: the server has stopped, or has too many clients. Trying again…'
    : `The connection is lost. This is the room as it was at ${clock(lastFrameAt)}. Trying again…`);
}

function onButton(id, action) {
  byId(id).addEventListener('click', () => {
    if (model.room) action();
    redraw();
  });
}

onButton('zoom-in', () => camera.zoomBy(ZOOM_STEP, model.chosen?.at ?? camera.centre));
onButton('zoom-out', () => camera.zoomBy(1 / ZOOM_STEP, model.chosen?.at ?? camera.centre));
onButton('fit', () => camera.fit(model.room, tagPlaces(), true));
onButton('whole', () => camera.fit(model.room, [model.room.bounds.min, model.room.bounds.max], false));
onButton('turn', () => plots[1].axes = [1 - plots[1].axes[0], 2]);
byId('search').addEventListener('input', event => {
  model.search(event.target.value);
  show();
});
matchMedia('(prefers-color-scheme: dark)').addEventListener('change', () => {
  readColours();
  chosen.draw();
  redraw();
});

readColours();
model.search(byId('search').value);
connect({
  onRoom(room) {
    if (JSON.stringify(room) !== JSON.stringify(model.room)) camera.fit(room, [], true);
    model.begin(room);
    clearEvents();
    set(byId('title'), room.title);
  },
  onFrame(frame) {
    lastFrameAt = Date.now();
    model.apply(frame, performance.now());
    model.troubled = showHealth(frame.health);
    if (camera.automatic) camera.hold(tagPlaces());
    addEvents(frame.events, choose);
    showSummary();
    showLink(true);
    show();
  },
  onLost: () => showLink(false),
});
