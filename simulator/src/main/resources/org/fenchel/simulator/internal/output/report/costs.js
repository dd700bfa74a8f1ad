'use strict';
// What it costs to reach an accuracy: a table, its LaTeX, and a chart against a swept number.

const MOST_COLUMNS = 40;

// From this ratio of its largest to its least value on, an axis is logarithmic.
const WIDE = 30;

const LATEX = { '\\': '\\textbackslash{}', '~': '\\textasciitilde{}', '^': '\\textasciicircum{}', '<': '\\textless{}', '>': '\\textgreater{}', '|': '\\textbar{}', '[': '{[}', ']': '{]}', '*': '{*}', '"': "{''}" };
const latexText = text => text.replace(/[\\~^<>|[\]*"&%$#_{}]/g, c => LATEX[c] ?? `\\${c}`);
const latexCell = text => text.replace('–', '--').replace(/([\d.]+)e(-?\d+)/, '$$$1\\times10^{$2}$$');

function latexTable(caption, header, rows) {
  const line = cells => `  ${cells.join(' & ')} \\\\`;
  return [
    `% ${caption}. Needs \\usepackage{booktabs}.`,
    `\\begin{tabular}{l${'r'.repeat(header.length - 1)}}`,
    '  \\toprule', line(header.map(latexText)), '  \\midrule',
    ...rows.map(([name, ...cells]) => line([latexText(name), ...cells.map(latexCell)])),
    '  \\bottomrule', '\\end{tabular}', '',
  ].join('\n');
}

// An axis for these values, and how to place one on it.
function costScale(values) {
  const finite = values.filter(Number.isFinite);
  if (least(finite) > 0 && most(finite) >= WIDE * least(finite)) {
    const range = decades(Math.log10(least(finite)), Math.log10(most(finite)));
    return { range, place: value => Math.min(range.max, Math.log10(value)) };
  }
  const range = { ...roundEnd(Math.max(0, most(finite)) || 1), ...(least(finite) < 0 ? { min: 'dataMin', interval: null } : {}) };
  return { range, place: value => Math.min(range.max, value) };
}

function costChart(curves, xTitle, yTitle) {
  const points = curves.flatMap(curve => curve.points);
  const [x, y] = [costScale(points.map(point => point[0])), costScale(points.flatMap(point => point.slice(1)))];
  const series = curves.flatMap(({ line, points: own }) => {
    const placed = own.map(([value, ...costs]) => [x.place(value), ...costs.map(y.place)]);
    return trace(line, placed, placed, {});
  });
  return { height: 330, option: { grid: { left: 66, right: 26, top: 12, height: 270 }, xAxis: bottomAxis(xTitle, x.range), yAxis: sideAxis(yTitle, { ...y.range, nameGap: 48 }), series } };
}

function showCosts(report, shown, axis) {
  byId('costs').hidden = !report.accuracies.length;
  if (!report.accuracies.length) return;
  const accuracy = Number(offer('accuracy', report.accuracies.map(value => [value, value.toExponential().replace('e+', 'e')]), report.usual.accuracy));
  const keys = report.layouts.filter(each => each.key !== 'variant');
  const usual = [shown, ...keys].find(each => each.axis) ?? shown;
  const key = offer('swept', keys.map(each => [each.key, each.key === 'none' ? 'run' : each.key]), usual.key);
  const layout = keys.find(each => each.key === key);
  const axes = Object.keys(report.axes);
  const entry = series => series.costs[report.accuracies.indexOf(accuracy)];
  const cost = (series, column) => series && entry(series)[1 + axes.indexOf(column)];
  const cell = (series, column) => (series ? format(cost(series, column)?.[0]) + (entry(series)[0] > 0 && entry(series)[0] < series.runs ? ` (${entry(series)[0]}/${series.runs})` : '') : '');
  const seriesOf = (panel, line) => panel.byLine.get(line);
  const lines = layout.lines.filter(line => !hiddenLines.has(line.name));
  const swept = layout.panels.length > 1;
  // A long sweep goes down the table.
  const turned = swept && layout.panels.length > Math.max(6, lines.length);
  const [down, along] = !swept ? [lines, axes] : turned ? [layout.panels, lines.slice(0, MOST_COLUMNS)] : [lines, layout.panels.slice(0, MOST_COLUMNS)];
  const label = each => each.name ?? each.title ?? report.axes[each];
  const header = [swept ? report.axes[axis] : '', ...along.map(label)];
  const rows = down.map(row => [label(row), ...along.map(column => (!swept ? cell(seriesOf(layout.panels[0], row), column) : cell(turned ? seriesOf(row, column) : seriesOf(column, row), axis)))]);
  fillTable(byId('cost-table'), header, rows.map(([name, ...cells], k) => [turned ? name : [swatch(down[k]), name], ...cells]));
  const goal = accuracy.toExponential().replace('e+', 'e');
  byId('latex').value = latexTable(`The cost to reach a primal error of ${goal}`, header, rows);
  byId('cost-note').textContent = 'Each cost is that of the first logged row from which the error stays within the accuracy. A dash means that it was not reached.'
    + (report.series.some(series => series.runs > 1) ? ' Costs are medians, and brackets say how many repetitions got there, unless all did.' : '')
    + (along.length === MOST_COLUMNS ? ` At most ${MOST_COLUMNS} columns are shown.` : '');
  byId('cost-chart').hidden = !layout.axis;
  if (layout.axis) {
    const curves = lines.map(line => ({
      line,
      points: layout.panels.map(panel => [panel.value, cost(seriesOf(panel, line), axis)]).filter(([value, own]) => value !== null && own)
        .map(([value, [median, low = median, high = median]]) => [value, median, low, high ?? Infinity]).sort((a, b) => a[0] - b[0]),
    })).filter(curve => curve.points.length);
    showChart(figureIn(byId('cost-chart'), 'cost', ''), () => costChart(curves, layout.axis, `${report.axes[axis]} to reach ${goal}`), 600);
  }
}

// The text stays on the page, for a browser that keeps its clipboard shut.
async function copyLatex() {
  byId('latex').hidden = false;
  byId('latex').select();
  const copied = await navigator.clipboard?.writeText(byId('latex').value).then(() => true, () => false);
  byId('copied').textContent = copied ? 'Copied.' : 'Copy the text below.';
}
