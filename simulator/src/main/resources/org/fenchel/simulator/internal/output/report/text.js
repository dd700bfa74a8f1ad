'use strict';
// Numbers as text, and nodes. Users' text enters the page only through textContent.

const INK = '#1c2430';
const GREY = '#8a93a0';
const FONT = 'Helvetica, Arial, sans-serif';

const byId = id => document.getElementById(id);

function format(value) {
  if (!Number.isFinite(value)) return '–';
  if (Number.isInteger(2 * value) && Math.abs(value) < 1e10) return value.toLocaleString('en');
  const size = Math.abs(value);
  return size < 1e-2 || size >= 1e6 ? value.toExponential(2).replace('e+', 'e') : Number(value.toPrecision(size < 1e3 ? 3 : 6)).toLocaleString('en');
}

const COMPACT = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
const tick = value => (Math.abs(value) < 1e4 ? String(Number(value.toPrecision(9))) : COMPACT.format(value));
const power = exponent => '10' + [...String(Math.round(exponent))].map(c => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c])).join('');
const count = (number, noun) => `${format(number)} ${noun}${number === 1 ? '' : 's'}`;
const brief = name => (name.length > 60 ? [...name].slice(0, 60).join('') + '...' : name);
const least = values => values.reduce((a, b) => Math.min(a, b), Infinity);
const most = values => values.reduce((a, b) => Math.max(a, b), -Infinity);

function element(tag, text, className) {
  const node = document.createElement(tag);
  if (text !== undefined) node.textContent = text;
  if (className) node.className = className;
  return node;
}

function shape(tag, attributes, ...children) {
  const node = document.createElementNS('http://www.w3.org/2000/svg', tag);
  Object.entries(attributes).forEach(([name, value]) => node.setAttribute(name, value));
  node.append(...children);
  return node;
}

function swatch(line) {
  return shape('svg', { class: 'swatch', viewBox: '0 -6 34 12' },
    shape('path', { d: 'M0 0H34', stroke: line.colour, 'stroke-width': 2, 'stroke-dasharray': line.dash.join(' ') || 'none' }),
    ...(line.marker ? [shape('path', { d: line.marker, fill: line.colour, transform: 'translate(17 0) scale(4)' })] : []));
}

function fillTable(table, header, rows) {
  const row = (tag, cells) => {
    const line = element('tr');
    cells.forEach(cell => line.appendChild(element(tag)).append(...[cell].flat()));
    return line;
  };
  table.replaceChildren(row('th', header), ...rows.map(cells => row('td', cells)));
}

// Keeps what the reader has chosen, and leaves an open list alone unless its options have changed.
function offer(id, options, usual) {
  const select = byId(id);
  const signature = JSON.stringify(options);
  if (select.dataset.options !== signature) {
    select.dataset.options = signature;
    select.replaceChildren(...options.map(([value, text]) => new Option(text, value)));
  }
  const wanted = [select.dataset.chosen, String(usual)].find(value => options.some(([offered]) => String(offered) === value));
  if (wanted !== undefined && select.value !== wanted) select.value = wanted;
  (select.closest('label') ?? select).hidden = options.length < 2 && select.closest('label') !== null;
  return select.value;
}
