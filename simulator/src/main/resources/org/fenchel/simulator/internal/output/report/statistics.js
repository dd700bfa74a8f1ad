'use strict';
// Turns runs into the numbers that the charts and the ranking show.

function median(values) {
  const sorted = [...values].sort((a, b) => a - b);
  const half = sorted.length / 2;
  return (sorted[Math.ceil(half) - 1] + sorted[Math.floor(half)]) / 2;
}

// The y of a curve at x, between its points on a logarithmic scale unless `linear`.
function valueAt(points, x, linear) {
  let low = 0;
  let high = points.length - 1;
  if (x >= points[high][0]) return points[high][1];
  if (x <= points[0][0]) return points[0][1];
  while (high - low > 1) {
    const middle = (low + high) >> 1;
    if (points[middle][0] <= x) low = middle; else high = middle;
  }
  const [[x0, y0], [x1, y1]] = [points[low], points[high]];
  const share = (x - x0) / (x1 - x0);
  return linear || y0 === 0 || y1 === 0 ? y0 + share * (y1 - y0) : y0 * (y1 / y0) ** share;
}

function pointsOf(run, axis, metric) {
  return run.curves[axis]
    .map((x, k) => [x, run.curves[metric][k]])
    .filter(([x, y]) => x !== null && y !== null);
}

// Rows of [x, median, low, high]. A run that has ended keeps its last value, and the curve ends
// once most of the runs have.
function summarize(runs, axis, metric) {
  const curves = runs.map(run => pointsOf(run, axis, metric)).filter(points => points.length);
  if (curves.length === 1) return curves[0].map(([x, y]) => [x, y, y, y]);
  const ends = curves.map(points => points[points.length - 1][0]).sort((a, b) => a - b);
  const end = ends[ends.length >> 1];
  return [...new Set(curves.flat().map(([x]) => x))]
    .filter(x => x <= end)
    .sort((a, b) => a - b)
    .map(x => {
      const values = curves.map(points => valueAt(points, x)).sort((a, b) => a - b);
      const outside = (values.length - 1) >> 2;
      return [x, median(values), values[outside], values[values.length - 1 - outside]];
    });
}

function format(value) {
  if (value === null || !Number.isFinite(value)) return '–';
  if (Number.isInteger(value) && value < 1e10) return value.toLocaleString('en');
  const size = Math.abs(value);
  return size < 1e-2 || size >= 1e6 ? value.toExponential(2).replace('e+', 'e') : Number(value.toPrecision(3)).toLocaleString('en');
}

function element(tag, text, className) {
  const node = document.createElement(tag);
  if (text !== undefined) node.textContent = text;
  if (className) node.className = className;
  return node;
}
