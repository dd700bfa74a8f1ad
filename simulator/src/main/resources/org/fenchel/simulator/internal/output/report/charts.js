'use strict';
// Draws one error against one axis, on the page or as an image.

const report = JSON.parse(document.getElementById('data').textContent);
const { axes: AXES, metrics: METRICS } = report;
const INK = '#1c2430';

function swatch(series) {
  const mark = element('span', undefined, 'swatch');
  mark.style.borderTopColor = series.color;
  mark.style.borderTopStyle = series.dash;
  return mark;
}

// Whole decades, at most 8 ticks apart. Runs that diverged leave through the top.
function decades(curves) {
  const positive = rows => rows.flatMap(row => row.slice(1)).filter(y => y > 0);
  const all = positive(curves.flatMap(curve => curve.rows));
  if (!all.length) return { low: -17, high: -15, step: 1 };
  const sound = positive(curves.flatMap(curve => (curve.series.diverged ? curve.rows.slice(0, 2) : curve.rows)));
  const headroom = curves.some(curve => curve.series.diverged) ? 3 : 0;
  const top = Math.ceil(Math.log10((sound.length ? sound : all).reduce((a, b) => Math.max(a, b)))) + headroom;
  const bottom = Math.min(top - 1, Math.max(top - 40, Math.floor(Math.log10(all.reduce((a, b) => Math.min(a, b))))));
  const step = Math.ceil((top - bottom) / 8);
  return { low: step * Math.floor(bottom / step), high: step * Math.ceil(top / step), step };
}

function power(exponent) {
  return '10' + [...String(exponent)].map(c => (c === '-' ? '⁻' : '⁰¹²³⁴⁵⁶⁷⁸⁹'[c])).join('');
}

function faultMarks(shown, axis) {
  const marks = new Map();
  for (const run of shown.map(series => series.runs[0])) {
    const byTime = pointsOf(run, 'time', axis);
    for (const [time, name] of byTime.length ? run.faults : []) {
      const x = axis === 'time' ? time : valueAt(byTime, time, true);
      marks.set(`${x} ${name}`, { xAxis: x, name: String(name).replace('-end', ' ends') });
    }
  }
  return {
    type: 'line',
    markLine: {
      silent: true,
      symbol: 'none',
      precision: 9,
      lineStyle: { color: '#8a93a0', type: 'dashed' },
      label: { formatter: mark => mark.name, position: 'insideStartBottom', color: '#5a6472', fontSize: 11 },
      data: [...marks.values()],
    },
  };
}

function band(curve, height) {
  const outline = [...curve.rows.map(row => [row[0], row[3]]), ...curve.rows.map(row => [row[0], row[2]]).reverse()];
  return {
    type: 'custom',
    silent: true,
    clip: true,
    data: [[0, height(0)]],
    renderItem: (parameters, api) => ({
      type: 'polygon',
      shape: { points: outline.map(([x, y]) => api.coord([x, height(y)])) },
      style: { fill: curve.series.color, opacity: 0.13 },
    }),
  };
}

// Built from nodes, so that names stay text.
function tooltip(curves, axis, x) {
  const box = element('div');
  box.append(element('b', `${format(x)} ${AXES[axis]}`));
  for (const { series, rows } of curves.filter(curve => x <= curve.rows[curve.rows.length - 1][0])) {
    const line = element('div');
    line.append(swatch(series), `${series.name}: ${format(valueAt(rows, x))}`);
    box.append(line);
  }
  return box;
}

// The axis holds exponents, which keeps its ticks on whole decades.
function chartOption(shown, axis, metric) {
  const curves = shown.map(series => ({ series, rows: summarize(series.runs, axis, metric) })).filter(curve => curve.rows.length);
  const { low, high, step } = decades(curves);
  const height = y => Math.min(high + step, Math.max(low, Math.log10(y)));
  const frame = { axisLine: { show: true, onZero: false, lineStyle: { color: INK } }, axisTick: { show: true }, splitLine: { lineStyle: { color: '#e9ecf0' } } };
  const compact = new Intl.NumberFormat('en', { notation: 'compact', maximumSignificantDigits: 3 });
  return {
    animation: false,
    textStyle: { color: INK, fontFamily: 'Helvetica, Arial, sans-serif' },
    grid: { left: 50, right: 18, top: 12, bottom: 44 },
    xAxis: { ...frame, type: 'value', min: 0, name: AXES[axis], nameLocation: 'middle', nameGap: 27, axisLabel: { hideOverlap: true, formatter: x => (x < 1e4 ? String(x) : compact.format(x)) } },
    yAxis: { ...frame, type: 'value', min: low, max: high, interval: step, axisLabel: { formatter: power } },
    tooltip: { trigger: 'axis', confine: true, textStyle: { fontSize: 12 }, formatter: hits => tooltip(curves, axis, hits[0].axisValue) },
    series: [
      ...curves.filter(curve => curve.series.runs.length > 1).map(curve => band(curve, height)),
      ...curves.map(({ series, rows }) => ({
        type: 'line',
        name: series.name,
        showSymbol: rows.length === 1,
        symbol: rows.length === 1 ? 'circle' : 'none',
        color: series.color,
        lineStyle: { width: 1.7, type: series.dash },
        emphasis: { disabled: true },
        data: rows.map(([x, y]) => [x, height(y)]),
      })),
      faultMarks(shown, axis),
    ],
  };
}

// A figure that stands alone: white, with the error's name and a legend.
function figureSvg(shown, axis, metric) {
  const option = chartOption(shown, axis, metric);
  const names = option.series.map(series => series.name).filter(name => name !== undefined);
  const legendWidth = names.length > 1 ? Math.min(380, 50 + 6.6 * Math.max(...names.map(name => name.length))) : 0;
  const size = { width: 560 + legendWidth, height: Math.max(380, 40 + 22 * names.length) };
  const holder = element('div');
  const chart = echarts.init(holder, null, { renderer: 'svg', ...size });
  chart.setOption({
    ...option,
    backgroundColor: '#fff',
    grid: { left: 70, right: 22 + legendWidth, top: 16, bottom: 48 },
    yAxis: { ...option.yAxis, name: METRICS[metric], nameLocation: 'middle', nameGap: 48 },
    legend: { show: legendWidth > 0, data: names, orient: 'vertical', left: 552, top: 12, itemGap: 8, itemStyle: { opacity: 0 } },
  });
  chart.getZr().flush();
  const text = new XMLSerializer().serializeToString(holder.querySelector('svg'));
  chart.dispose();
  return { url: 'data:image/svg+xml;charset=utf-8,' + encodeURIComponent(text), ...size };
}

async function figurePng(figure) {
  const scale = 4;
  const image = new Image();
  image.src = figure.url;
  await image.decode();
  const canvas = Object.assign(element('canvas'), { width: scale * figure.width, height: scale * figure.height });
  canvas.getContext('2d').drawImage(image, 0, 0, canvas.width, canvas.height);
  return canvas.toDataURL('image/png');
}
