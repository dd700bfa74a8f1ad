'use strict';
// Fills the page from its data, again after each choice, and while a run is live after each update.

const POLL_MILLIS = 1000;

const hiddenLines = new Set();
let report;
let live = false;

// Turns the places in the data into references.
function load(text) {
  report = JSON.parse(text);
  live = report.live;
  for (const layout of report.layouts) {
    layout.lines = layout.lines.map(([name, colour, dash, marker]) => ({ name, colour, dash, marker }));
    for (const panel of layout.panels) {
      panel.members = panel.members.map(([line, series]) => ({ line: layout.lines[line], series: report.series[series] }));
      panel.byLine = new Map(panel.members.map(({ line, series }) => [line, series]));
    }
  }
  document.title = `${report.title} – Fenchel`;
  byId('title').textContent = report.title;
  byId('subtitle').textContent = subtitle();
  byId('main').hidden = !Object.keys(report.errors).length;
  showAll();
}

function subtitle() {
  const sum = pick => report.series.reduce((total, series) => total + pick(series), 0);
  const [runs, running] = [sum(series => series.runs), sum(series => series.statuses.running ?? 0)];
  const [only] = report.series;
  if (live) {
    return report.planned > 1 ? `Live: ${format(runs - running)} of ${format(report.planned)} runs have ended.`
      : `Live: ${Number.isFinite(only?.last.round) ? `round ${format(only.last.round)}` : 'waiting for the first rows'}.`;
  }
  return runs !== 1 || running ? count(runs, 'run')
    : `${format(only.agents)} agents in ${count(only.dimension, 'dimension')}, ${Object.keys(only.statuses)} after ${count(only.last.round ?? 0, 'round')}: ${only.reason}.`;
}

function showLegend(layout) {
  const signature = JSON.stringify(layout.lines);
  byId('legend').hidden = layout.lines.length < 2;
  if (byId('legend').dataset.lines === signature) return;
  byId('legend').dataset.lines = signature;
  byId('legend').replaceChildren(...layout.lines.map(line => {
    const button = element('button');
    button.append(swatch(line), line.name);
    button.setAttribute('aria-pressed', String(!hiddenLines.has(line.name)));
    button.onclick = () => {
      if (!hiddenLines.delete(line.name)) hiddenLines.add(line.name);
      button.setAttribute('aria-pressed', String(!hiddenLines.has(line.name)));
      showComparison();
    };
    return button;
  }));
}

function showComparison() {
  const axis = offer('axis', Object.entries(report.axes), report.usual.axis);
  const key = offer('panels', report.layouts.map(each => [each.key, each.key === 'none' ? 'nothing' : each.key]), report.usual.panels);
  const layout = report.layouts.find(each => each.key === key);
  const error = offer('error', [...Object.entries(report.errors), ['all', 'Every error']], Math.max(report.series.length, report.planned) > 1 ? 'primal_error' : 'all');
  showLegend(layout);
  showCurves(report, layout, axis, error === 'all' ? Object.keys(report.errors) : [error]);
  showCosts(report, layout, axis);
  showRanking(report, layout);
}

function showAgents() {
  const series = report.series[offer('chosen', report.series.map((each, k) => [k, each.name]), 0)];
  const { detail } = series;
  byId('scenario').textContent = series.scenario.map(line => report.scenarioLines[line]).join('\n');
  byId('detail-note').textContent = !detail ? 'To keep this page small, only the first runs have pictures of their agents. fenchel report on a run’s own folder draws them.'
    : series.runs > 1 ? 'These pictures are of its first repetition.' : '';
  byId('pictures').hidden = byId('message-box').hidden = !detail;
  if (detail) {
    const timeline = timelineOf(detail);
    showNetwork(detail.network, timeline);
    showHeat(timeline, detail.network?.agents);
    showMessages(detail.messages, timeline, detail.network?.agents);
  }
}

function showAll() {
  if (byId('main').hidden) return;
  showComparison();
  showAgents();
}

async function follow(shown) {
  const text = await fetch('report.json').then(answer => (answer.ok ? answer.text() : null)).catch(() => null);
  if (text === null) {
    byId('subtitle').textContent = 'The run has ended or cannot be reached. Its last state is in report.html in its folder.';
    return;
  }
  if (text !== shown) load(text);
  if (live) setTimeout(follow, POLL_MILLIS, text);
}

for (const select of document.querySelectorAll('select')) {
  select.onchange = () => {
    select.dataset.chosen = select.value;
    byId('copied').textContent = '';
    (['chosen', 'page'].includes(select.id) ? showAgents : showComparison)();
  };
}
byId('copy').onclick = copyLatex;
let shownWidth = document.body.clientWidth;
new ResizeObserver(() => {
  if (shownWidth !== document.body.clientWidth) requestAnimationFrame(showAll);
  shownWidth = document.body.clientWidth;
}).observe(document.body);
load(byId('data').textContent);
if (live) setTimeout(follow, POLL_MILLIS, '');
