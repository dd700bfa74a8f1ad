'use strict';
// Fills the page from its data. Users' text enters only through textContent.

// Okabe and Ito's colours, which most colour-blind readers tell apart, and a few more.
const COLORS = ['#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00', '#56b4e9', '#1c2430', '#7b52ab', '#8c6d31', '#8a93a0'];
const DASHES = ['solid', 'dashed', 'dotted'];

const byId = id => document.getElementById(id);
const allRuns = report.series.flatMap(series => series.runs);
const has = (run, column) => run.curves[column].some(value => value !== null);
const shown = () => report.series.filter(series => !series.off);
const plots = new Map();

// A colour for each variant and a dash for each point of the sweep, if that tells all apart.
function style() {
  const [variants, points] = ['variant', 'point'].map(key => [...new Set(report.series.map(series => series[key]))]);
  const crossed = variants.length > 1 && variants.length <= COLORS.length && points.length <= DASHES.length;
  report.series.forEach((series, k) => {
    series.color = COLORS[(crossed ? variants.indexOf(series.variant) : k) % COLORS.length];
    series.dash = DASHES[(crossed ? points.indexOf(series.point) : Math.floor(k / COLORS.length)) % DASHES.length];
    series.diverged = series.runs.some(run => run.status === 'diverged');
  });
}

function draw() {
  plots.forEach((plot, metric) => plot.setOption(chartOption(shown(), byId('axis').value, metric), true));
}

function downloadButton(metric, ending) {
  const button = element('button', ending.toUpperCase());
  button.title = `Download this chart as ${ending.toUpperCase()}`;
  button.onclick = async () => {
    const figure = figureSvg(shown(), byId('axis').value, metric);
    const href = ending === 'svg' ? figure.url : await figurePng(figure);
    Object.assign(element('a'), { href, download: `${metric}.${ending}` }).click();
  };
  return button;
}

function addCharts() {
  const metrics = Object.keys(METRICS).filter(metric => allRuns.some(run => has(run, metric)));
  const holders = metrics.map(metric => {
    const [figure, caption, holder] = [element('figure'), element('figcaption'), element('div', undefined, 'plot')];
    caption.append(element('h2', METRICS[metric]), downloadButton(metric, 'svg'), downloadButton(metric, 'png'));
    figure.append(caption, holder);
    byId('charts').append(figure);
    return holder;
  });
  metrics.forEach((metric, k) => plots.set(metric, echarts.init(holders[k], null, { renderer: 'svg' })));
  new ResizeObserver(() => plots.forEach(plot => plot.resize())).observe(byId('charts'));
  const axes = Object.keys(AXES).filter(axis => allRuns.some(run => has(run, axis)));
  byId('axis').append(...axes.map(axis => new Option(AXES[axis], axis)));
  byId('axis').value = allRuns.every(run => has(run, 'time')) ? 'time' : 'round';
  byId('axis').onchange = draw;
  byId('chart-note').textContent = 'A value of 0 is drawn on the lower edge.'
    + (report.series.some(series => series.diverged) ? ' A run that diverged leaves through the upper edge.' : '')
    + (report.series.some(series => series.runs.length > 1) ? ' Lines are medians, and bands span the middle half of the repetitions, or all of up to four. A run that has stopped keeps its last value.' : '');
}

function addLegend() {
  for (const series of report.series) {
    const button = element('button');
    button.append(swatch(series), series.name);
    button.setAttribute('aria-pressed', 'true');
    button.onclick = () => {
      series.off = !series.off;
      button.setAttribute('aria-pressed', String(!series.off));
      draw();
    };
    byId('legend').append(button);
  }
}

function addRanking() {
  const typical = (series, pick) => median(series.runs.map(run => pick(run) ?? Infinity));
  const last = column => run => run.final && run.final[column];
  const timed = allRuns.every(run => has(run, 'time'));
  const converged = series => 2 * series.runs.filter(run => run.status === 'converged').length > series.runs.length;
  const score = series => typical(series, !converged(series) ? last('primal_error') : timed ? last('time') : run => run.rounds);
  const columns = [
    ['Rounds', run => run.rounds],
    ['Primal error', last('primal_error')],
    ['Consensus error', last('consensus_error')],
    ['Floats sent', last('floats')],
    ['Bits sent', last('bits')],
    ['Step', run => (Array.isArray(run.step) ? null : run.step)],
    ...(allRuns.some(run => has(run, 'time')) ? [['Simulated seconds', last('time')]] : []),
    ['Real seconds', run => run.seconds && run.seconds.rounds],
  ];
  byId('ranking').insertRow().append(...['', 'Run', 'Status', ...columns.map(([name]) => name)].map(name => element('th', name)));
  [...report.series].sort((a, b) => converged(b) - converged(a) || score(a) - score(b) || 0).forEach((series, k) => {
    const statuses = [...new Set(series.runs.map(run => run.status))];
    const count = status => (series.runs.length > 1 ? `${series.runs.filter(run => run.status === status).length} ` : '');
    const cells = [k + 1, series.name, statuses.map(status => count(status) + status).join(', '), ...columns.map(([, pick]) => format(typical(series, pick)))].map(text => element('td', text));
    cells[1].prepend(swatch(series));
    byId('ranking').insertRow().append(...cells);
  });
}

// A step is tuned on the first seed alone.
function addTuningNotes() {
  for (const { name, runs: [first, ...others] } of report.series) {
    const failed = others.filter(run => run.status === 'diverged' || (first.status === 'converged' && run.status === 'finished'));
    if (first.tuned && failed.length) {
      const seeds = failed.map(run => `seed ${run.seed} (${run.status === 'diverged' ? 'diverged' : 'did not converge'})`);
      byId('tuning-notes').append(element('p', `${name}: the step ${first.step}, tuned on seed ${first.seed}, failed on ${seeds.join(', ')}.`, 'note'));
    }
  }
}

function addDetails() {
  byId('chooser').hidden = report.series.length === 1;
  byId('chosen').append(...report.series.map((series, k) => new Option(series.name, k)));
  byId('chosen').onchange = () => {
    const series = report.series[byId('chosen').value];
    byId('scenario').textContent = series.scenario;
    showNetwork(series.network);
  };
  byId('chosen').onchange();
}

document.title = `${report.title} – Fenchel`;
byId('title').textContent = report.title;
byId('subtitle').textContent = allRuns.length > 1
  ? `${allRuns.length} runs`
  : `${format(allRuns[0].agents)} agents in ${allRuns[0].dimension} dimensions, ${allRuns[0].status} after ${format(allRuns[0].rounds)} rounds: ${allRuns[0].reason}.`;
style();
addCharts();
addLegend();
addRanking();
addTuningNotes();
addDetails();
draw();
