// The latest events, newest first.

import { byId, clock, element, shortName } from './dom.js';

const MOST = 100;
const VERBS = { moved: 'began to move', rested: 'came to rest', gone: 'is gone' };

export function clearEvents() {
  byId('events').replaceChildren();
}

export function addEvents(events, choose) {
  const list = byId('events');
  for (const event of events) {
    const name = Object.assign(element('button', shortName(event.epc), 'name'), { title: event.epc });
    name.addEventListener('click', () => choose(event.epc));
    const item = element('li');
    const what = [VERBS[event.event] ?? event.event, event.zone].filter(Boolean).join(' ');
    item.append(element('time', clock(event.time)), name, Object.assign(element('span', what), { title: what }));
    list.prepend(item);
  }
  while (list.children.length > MOST) list.lastChild.remove();
}
