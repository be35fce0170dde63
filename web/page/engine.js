// Calls the library (engine.cpp) and gathers all that the page shows. Offsets are in bytes.
import { FLAGS, LEVELS, SYNTAXES } from './choices.js';

// Beyond these, matches and clusters are counted but not shown.
const MOST_SPANS = 4000;
const MOST_CLUSTERS = 20000;
const MOST_NAMED_SCALARS = 400;

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

function joined(pieces) {
  const all = new Uint8Array(pieces.reduce((size, piece) => size + piece.length, 0));
  let size = 0;
  for (const piece of pieces) {
    all.set(piece, size);
    size += piece.length;
  }
  return all;
}

export class Engine {
  #exports;
  #reports;

  constructor(module) {
    const instance = new WebAssembly.Instance(module, {
      page: {
        span: (begin, end) => this.#reports.spans.push(begin < 0 ? null : { begin, end }),
        text: (at, size) => this.#reports.pieces.push(this.#memory(at).slice(0, size)),
        problem: (begin, length, cause, mend) => this.#reports.problems.push({
          begin, end: begin + length, cause: this.#string(cause), mend: this.#string(mend),
        }),
      },
    });
    this.#exports = instance.exports;
    this.#exports._initialize();
  }

  #memory(at) {
    return new Uint8Array(this.#exports.memory.buffer, at >>> 0);
  }

  #string(at) {
    const bytes = this.#memory(at);
    return decoder.decode(bytes.subarray(0, bytes.indexOf(0)));
  }

  #call(name, ...values) {
    const reports = { spans: [], pieces: [], problems: [] };
    this.#reports = reports;
    const value = this.#exports[name](...values);
    return { value, spans: reports.spans, bytes: joined(reports.pieces), problems: reports.problems };
  }

  #text(name, ...values) {
    return decoder.decode(this.#call(name, ...values).bytes);
  }

  #compile(state, level) {
    const flags = FLAGS.reduce(
      (bits, flag, index) => bits | (state.flags.includes(flag.letter) << index), 0);
    const { value, problems } =
      this.#call('compile', SYNTAXES[state.syntax].number, LEVELS[level].number, flags);
    return { groups: value, refusal: problems[0] };
  }

  // Each match is the list of its groups' spans, with null for one that is unset.
  #search(state, level) {
    const { groups, refusal } = this.#compile(state, level);
    if (refusal) return { count: 0, matches: [], names: [], refusal };
    const { value, spans, problems } = this.#call('find', Math.ceil(MOST_SPANS / groups));
    const matches = Array.from({ length: spans.length / groups },
      (_, index) => spans.slice(index * groups, (index + 1) * groups));
    const names = Array.from({ length: groups }, (_, group) => this.#text('groupName', group));
    return { count: value, matches, names, failure: problems[0] };
  }

  #clusters(text) {
    const { value, spans } = this.#call('clusters', MOST_CLUSTERS);
    const named = [];
    let room = MOST_NAMED_SCALARS;
    for (const span of spans) {
      const scalars = [...decoder.decode(text.subarray(span.begin, span.end))];
      room -= scalars.length;
      if (room < 0) break;
      const codes = scalars.map((scalar) => scalar.codePointAt(0));
      named.push(codes.map((code) => ({ code, name: this.#text('scalarName', code) })));
    }
    return { count: value, spans, named };
  }

  #replace(state, search) {
    // PCRE syntax comes with Perl's template, as in the command.
    const perl = state.syntax === 'pcre';
    const findings = perl ? [] : this.#call('lintTemplate').problems;
    if (search.refusal || search.failure) return { bytes: new Uint8Array(), findings };
    const { bytes, problems } = this.#call('replace', perl);
    return { bytes, findings, refusal: problems[0] };
  }

  analyse(state) {
    const inputs = [state.pattern, state.text, state.replacement].map((s) => encoder.encode(s));
    inputs.forEach((bytes, which) => {
      this.#memory(this.#exports.input(which, bytes.length)).set(bytes);
    });
    // The chosen level goes last, so that its regex is the one left in the module.
    const order = [...Object.keys(LEVELS).filter((level) => level !== state.level), state.level];
    const levels = Object.fromEntries(order.map((level) => [level, this.#search(state, level)]));
    return {
      state,
      levels,
      findings: this.#call('lintPattern').problems,
      words: this.#text('explain'),
      replaced: this.#replace(state, levels[state.level]),
      clusters: this.#clusters(inputs[1]),
      version: this.#text('version'),
    };
  }
}
