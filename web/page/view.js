// Draws a result from engine.js.
import { LEVELS } from './choices.js';
import { element, encode, hex, marked, sample, scalarSpans, shortened } from './text.js';

const MOST_ROWS = 200;
const MOST_SAMPLES = 24;
const MOST_REPLACED_BYTES = 20000;
const GROUP_COLOURS = 4;

export const byId = (id) => document.getElementById(id);

const note = (text) => element('span', { className: 'note' }, text);
const counted = (count, one, many) => `${count.toLocaleString('en')} ${count === 1 ? one : many}`;
const groupClass = (group) => `group${((group - 1) % GROUP_COLOURS) + 1}`;
const slice = (bytes, span) => bytes.subarray(span.begin, span.end);
const rest = (count) => (count > 0 ? `and ${count.toLocaleString('en')} more` : '');

// Each text box is transparent, over a copy of its text that carries the marks.
export function showBehind(id, content) {
  byId(`${id}-marks`).replaceChildren(content, '\n');
}

function showProblems(id, source, refusal, findings) {
  const bytes = encode(source);
  const problems = findings.map((finding) => ({ ...finding, className: 'finding' }));
  if (refusal) problems.push({ ...refusal, className: 'error' });
  showBehind(id, marked(bytes, scalarSpans(bytes), problems));
  byId(id).setAttribute('aria-invalid', Boolean(refusal));
  problems.sort((a, b) => a.className.localeCompare(b.className));
  byId(`${id}-problems`).replaceChildren(...problems.map((problem) => element(
    'li', { className: problem.className },
    element('strong', {}, problem.className === 'error' ? 'Error ' : 'Warning '),
    problem.begin < problem.end ? sample(slice(bytes, problem)) : '',
    ` ${[problem.cause, problem.mend].filter(Boolean).join('; ')}`)));
}

function summary(search) {
  if (search.refusal) return 'The pattern is refused';
  const found = counted(search.count, 'match', 'matches');
  if (search.failure) return `Stopped after ${found}: ${search.failure.cause}`;
  return search.count === 0 ? 'No match' : found;
}

function showHighlights(text, search, clusters) {
  // Neighbouring matches take turns at two shades.
  const marks = search.matches.flatMap((groups, index) => groups
    .map((span, group) => span && (group === 0 || span.begin < span.end) && {
      ...span, className: `match${index % 2} ${group === 0 ? '' : groupClass(group)}`,
    })
    .filter(Boolean));
  showBehind('text', marked(text, clusters.spans, marks));
  const drawn = clusters.spans.at(-1)?.end ?? 0;
  const shown = search.matches.filter(([span]) => span.end <= drawn).length;
  byId('status').textContent = summary(search) +
    (shown < search.count ? `, of which ${shown.toLocaleString('en')} are highlighted` : '');
}

function showLevels(text, levels, chosen) {
  byId('levels').replaceChildren(...Object.entries(LEVELS).map(([level, { label, meaning }]) => {
    const search = levels[level];
    const shown = search.matches.slice(0, MOST_SAMPLES);
    return element('div', { id: `level-${level}`, className: level === chosen ? 'chosen' : '' },
      element('h3', {}, label, ' ', note(level === chosen ? '(chosen)' : '')),
      element('p', { className: 'note' }, meaning),
      element('p', { className: 'count' }, summary(search)),
      element('ul', {}, ...shown.map(([span]) => element('li', {}, sample(slice(text, span))))),
      note(search.refusal?.cause ?? rest(search.count - shown.length)));
  }));
}

const row = (className, ...cells) =>
  element('tr', { className }, ...cells.map((cell) => element('td', {}, cell)));

function showTable(id, rows, more) {
  byId(id).replaceChildren(...rows);
  byId(`${id}-more`).textContent = rows.length + more === 0 ? 'None' : rest(more);
}

function showMatches(text, search) {
  const shown = search.matches.slice(0, Math.ceil(MOST_ROWS / search.names.length));
  const rows = shown.flatMap((groups, index) => groups.map((span, group) => row(
    group === 0 ? 'first' : '',
    group === 0 ? String(index + 1) : '',
    group === 0 ? note('whole') : element('mark', { className: groupClass(group) },
      `${group} ${search.names[group]}`.trim()),
    span ? `${span.begin}–${span.end}` : '',
    span ? sample(slice(text, span)) : note('unset'))));
  showTable('matches', rows, search.count - shown.length);
}

function showClusters(text, clusters) {
  const rows = clusters.named.flatMap((scalars, index) => scalars.map(({ code, name }, i) => row(
    i === 0 ? 'first' : '',
    i === 0 ? String(clusters.spans[index].begin) : '',
    i === 0 ? sample(slice(text, clusters.spans[index])) : '',
    `U+${hex(code, 4)}`,
    name || note('no name'))));
  showTable('clusters', rows, clusters.count - clusters.named.length);
}

export function showResult({ state, levels, findings, words, replaced, clusters, version }) {
  const text = encode(state.text);
  const search = levels[state.level];
  showProblems('pattern', state.pattern, search.refusal, findings);
  showProblems('replacement', state.replacement, replaced.refusal, replaced.findings);
  showHighlights(text, search, clusters);
  showLevels(text, levels, state.level);
  showMatches(text, search);
  showClusters(text, clusters);
  byId('words').textContent = words;
  byId('replaced').replaceChildren(shortened(replaced.bytes, MOST_REPLACED_BYTES));
  byId('version').textContent = version;
}

// Leaves nothing of an earlier result beside an input that it does not belong to.
export function showTrouble(message) {
  for (const node of document.querySelectorAll('[data-result]')) node.replaceChildren();
  byId('status').textContent = message;
}
