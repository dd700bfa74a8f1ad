'use strict';
// Draws one error against one axis, in panels that share their axes.

const MOST_PANELS = 24;
const MARKERS = 4;
const TOOLTIP_LINES = 20;

// Rows of [x, median, low, high].
function pointsOf({ curves, runs }, axis, error) {
  if (runs > 1) return curves[`${axis} ${error}`] ?? [];
  if (!curves[axis] || !curves[error]) return [];
  return curves[axis].map((x, k) => [x, ...Array(3).fill(curves[error][k])]).filter(([x, y]) => x !== null && y !== null);
}

// Runs that diverged leave through the top.
function errorRange(curves) {
  const exponents = points => points.flatMap(point => point.slice(1)).filter(y => y > 0).map(Math.log10);
  const all = curves.flatMap(curve => exponents(curve.points));
  const sound = curves.flatMap(({ series, points }) => (series.statuses.diverged ? exponents(points.slice(0, 1)).map(y => y + 3) : exponents(points)));
  return all.length ? decades(least(all), most(sound.length ? sound : all)) : decades(-17, -15);
}

// Built from nodes, so that names stay text. Each value is that of the last point so far.
function curveTooltip(curves, title, x) {
  const box = element('div');
  box.append(element('b', `${format(x)} ${title}`));
  for (const { line, points } of curves.filter(curve => x <= curve.points.at(-1)[0]).slice(0, TOOLTIP_LINES)) {
    box.appendChild(element('div')).append(swatch(line), `${line.name}: ${format((points.findLast(point => point[0] <= x) ?? points[0])[1])}`);
  }
  return box;
}

// Each curve has another offset, so that the markers of close ones do not cover each other.
function markedPoints(line, points, offset) {
  const gap = (points.at(-1)[0] - points[0][0]) / MARKERS;
  let next = points[0][0] + offset * gap;
  return points.length === 1 ? points : points.filter(([x]) => {
    const due = line.marker && x >= next;
    next = due ? x + gap : next;
    return due;
  });
}

function roundEnd(value) {
  const decade = 10 ** Math.floor(Math.log10(value / 6));
  const interval = decade * [1, 2, 2.5, 5, 10].find(factor => factor * decade >= (value / 6) * (1 - 1e-9));
  return { min: 0, max: interval * Math.ceil(value / interval - 1e-9), interval };
}

// `panels` have a title, marks, and curves of a line, a series and points.
function curveChart(panels, xTitle, yTitle, logarithmic, width) {
  const all = panels.flatMap(panel => panel.curves);
  const [first, last] = [least(all.map(curve => curve.points[0][0])), most(all.map(curve => curve.points.at(-1)[0]))];
  const across = logarithmic && all.length ? decades(Math.log10(first), Math.log10(last)) : roundEnd(Math.max(0, last) || 1);
  const along = x => (logarithmic ? Math.max(across.min, Math.log10(x)) : x);
  const range = errorRange(all);
  const height = y => Math.min(range.max + range.interval, Math.max(range.min, Math.log10(y)));
  const columns = Math.max(1, Math.min(panels.length === 4 ? 2 : panels.length, 3, Math.floor(width / 300)));
  const cell = { width: (width - 62) / columns, top: panels.length > 1 ? 28 : 12 };
  cell.height = Math.max(260, Math.min(430, 0.62 * cell.width + 20)) + cell.top;
  const grid = panels.map((panel, k) => ({
    left: 62 + (k % columns) * cell.width,
    top: cell.top + Math.floor(k / columns) * cell.height,
    width: cell.width - 30,
    height: cell.height - cell.top - 46,
  }));
  const series = panels.flatMap(({ curves, marks }, k) => {
    const own = { xAxisIndex: k, yAxisIndex: k };
    return [markOverlay(marks.map(([name, ...ends]) => [name, ...ends.map(along)]), own), ...curves.flatMap(({ line, points }, place) => {
      const scaled = points.map(([x, ...ys]) => [along(x), ...ys.map(height)]);
      return trace(line, scaled, curves.length > 60 ? [] : markedPoints(line, scaled, (place + 0.5) / curves.length), own);
    })];
  });
  const option = {
    grid,
    series,
    title: panels.map(({ title }, k) => ({ text: brief(title), left: grid[k].left + grid[k].width / 2, top: grid[k].top - 26, textAlign: 'center', textStyle: { fontSize: 13, color: INK } })),
    xAxis: panels.map((panel, k) => bottomAxis(xTitle, { gridIndex: k, ...across })),
    yAxis: panels.map((panel, k) => sideAxis(k % columns ? '' : yTitle, { gridIndex: k, ...range, ...(k % columns ? { axisLabel: { show: false } } : {}) })),
    tooltip: { trigger: 'axis', confine: true, textStyle: { fontSize: 12 }, formatter: ([hit]) => curveTooltip(panels[hit.axisIndex].curves, xTitle, logarithmic ? Number((10 ** hit.axisValue).toPrecision(12)) : hit.axisValue) },
  };
  return { option, height: Math.ceil(panels.length / columns) * cell.height };
}

function showCurves(report, layout, axis, errors) {
  const logarithmic = byId('scale').value === 'log';
  const panelled = layout.panels.length > 1;
  byId('charts').classList.toggle('stacked', panelled);
  Object.keys(report.errors).forEach(error => { figureIn(byId('charts'), error, report.errors[error]).node.hidden = !errors.includes(error); });
  for (const error of errors) {
    const panels = layout.panels.slice(0, MOST_PANELS).map(({ title, marks, members }) => ({
      title,
      marks: marks[axis] ?? [],
      curves: members.filter(({ line }) => !hiddenLines.has(line.name)).map(member => ({ ...member, points: pointsOf(member.series, axis, error).filter(([x]) => x > 0 || !logarithmic) })).filter(curve => curve.points.length),
    }));
    showChart(figures.get(error), width => curveChart(panels, report.axes[axis], report.errors[error], logarithmic, width), panelled ? 900 : 600);
  }
  byId('chart-note').textContent = [
    layout.panels.length > MOST_PANELS && `These are the first ${MOST_PANELS} of ${layout.panels.length} panels; fenchel plot draws all.`,
    report.series.some(series => series.runs > 1) && 'Lines are medians, and bands span the middle half of the repetitions, or all of up to four. A run that has stopped keeps its last value.',
    report.series.some(series => series.statuses.diverged) && 'A run that diverged leaves through the upper edge.',
    'Long logs are thinned, and a value of 0 lies on the lower edge.',
  ].filter(Boolean).join(' ');
}
