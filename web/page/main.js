// Keeps the form, the URL's fragment and the results in step.
import { BLANK, EXAMPLES, FLAGS, LEVELS, SYNTAXES } from './choices.js';
import { Searcher } from './searcher.js';
import { cSnippet, cppSnippet } from './snippets.js';
import { element } from './text.js';
import { byId, showBehind, showResult, showTrouble } from './view.js';

const BOXES = ['pattern', 'text', 'replacement'];
const FIELDS = [...BOXES, 'syntax', 'level'];
const SAVE_MILLISECONDS = 300; // browsers limit how often the URL may change

let searcher;
let saving;

function buildForm() {
  for (const [id, choices] of [['syntax', SYNTAXES], ['level', LEVELS]]) {
    byId(id).append(...Object.entries(choices).map(([value, { label }]) => new Option(label, value)));
  }
  byId('example').append(...EXAMPLES.map(({ name }, index) => new Option(name, index)));
  byId('flags').append(...FLAGS.map(({ letter, label }) => element('label', {},
    element('input', { type: 'checkbox', id: `flag-${letter}` }),
    element('code', {}, letter), ` ${label}`)));
}

function readForm() {
  const flags = FLAGS.map(({ letter }) => letter).filter((letter) => byId(`flag-${letter}`).checked);
  return { ...Object.fromEntries(FIELDS.map((id) => [id, byId(id).value])), flags: flags.join('') };
}

function fillForm(given) {
  const state = { ...BLANK, ...given };
  if (!Object.hasOwn(SYNTAXES, state.syntax)) state.syntax = BLANK.syntax;
  if (!Object.hasOwn(LEVELS, given.level)) state.level = SYNTAXES[state.syntax].level;
  for (const id of FIELDS) byId(id).value = state[id];
  for (const { letter } of FLAGS) byId(`flag-${letter}`).checked = state.flags.includes(letter);
  update(BOXES);
}

function loadFragment() {
  clearTimeout(saving);
  const given = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
  const fresh = Object.keys(given).length === 0;
  byId('example').value = fresh ? '0' : '';
  fillForm(fresh ? EXAMPLES[0] : given);
}

function saveFragment() {
  clearTimeout(saving);
  saving = setTimeout(() => {
    const fields = Object.entries(readForm()).filter(([, value]) => value !== '');
    history.replaceState(null, '', `#${new URLSearchParams(fields)}`);
  }, SAVE_MILLISECONDS);
}

function update(changedBoxes) {
  const state = readForm();
  for (const id of changedBoxes) showBehind(id, state[id]); // it gives the box its height
  byId('cpp').textContent = cppSnippet(state);
  byId('c').textContent = cSnippet(state);
  byId('template-help').textContent = state.syntax === 'pcre'
    ? 'Perl’s template: $1, ${name}, $&, \\n, \\U…\\E'
    : '$1 and ${name} stand for groups';
  byId('playground').ariaBusy = 'true';
  searcher?.ask(state);
}

function answer({ result, trouble }) {
  if (result) showResult(result);
  else showTrouble(trouble);
  if (trouble) for (const id of BOXES) showBehind(id, byId(id).value);
  byId('playground').ariaBusy = 'false';
}

function onInput({ target }) {
  if (target.id === 'example') {
    if (target.value !== '') fillForm(EXAMPLES[target.value]);
  } else {
    if (target.id === 'syntax') byId('level').value = SYNTAXES[target.value].level;
    byId('example').value = '';
    update(BOXES.filter((id) => id === target.id));
  }
  saveFragment();
}

async function copy(button) {
  const code = byId(button.dataset.copy);
  const label = button.dataset.label ??= button.textContent;
  try {
    await navigator.clipboard.writeText(code.textContent);
    button.textContent = 'Copied';
  } catch { // the page is not allowed to, so the user must
    getSelection().selectAllChildren(code);
    button.textContent = 'Selected: now copy it';
  }
  setTimeout(() => { button.textContent = label; }, 2000);
}

buildForm();
byId('playground').addEventListener('input', onInput);
for (const button of document.querySelectorAll('[data-copy]')) {
  button.addEventListener('click', () => copy(button));
}
window.addEventListener('hashchange', loadFragment);
loadFragment();

try {
  const response = await fetch('unirex.wasm');
  searcher = new Searcher(await WebAssembly.compile(await response.arrayBuffer()), answer);
  update([]);
} catch (error) {
  answer({ trouble: `The library could not be loaded: ${error.message}` });
}
