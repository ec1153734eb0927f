// Small helpers for the page. Text reaches it only through textContent, so a name can never become markup.

export const byId = id => document.getElementById(id);

export function element(name, text = '', className = '') {
  const made = document.createElement(name);
  set(made, text, className);
  return made;
}

/** Touches the element only if it changes, which keeps a person's selection and saves a layout. */
export function set(target, text, className = target.className) {
  if (target.textContent !== text) target.textContent = text;
  if (target.className !== className) target.className = className;
}

/** Makes an element's children match a list, and reuses those that it has. */
export function fill(parent, items, make, update) {
  while (parent.children.length > items.length) parent.lastChild.remove();
  items.forEach((item, i) => update(parent.children[i] ?? parent.appendChild(make()), item, i));
}

/** Tags of one roll differ only at the end. */
export const shortName = (epc, length = 8) => epc.length > length + 1 ? '…' + epc.slice(-length) : epc || '(no EPC)';

export const fixed = (value, decimals) => value == null ? '–' : value.toFixed(decimals).replace(/^-(?=[0.]+$)/, '');

export const words = name => name.replaceAll('_', ' ');

const CLOCK = new Intl.DateTimeFormat(undefined, { timeStyle: 'medium', hourCycle: 'h23' });

export const clock = time => CLOCK.format(new Date(time));
