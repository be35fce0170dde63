// Turns UTF-8 and byte spans into nodes. Text only ever enters the page as text nodes.

const encoder = new TextEncoder();
const decoder = new TextDecoder('utf-8', { ignoreBOM: true });

export const encode = (text) => encoder.encode(text);
export const decode = (bytes) => decoder.decode(bytes);

export function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

export const hex = (value, digits) => value.toString(16).toUpperCase().padStart(digits, '0');

const isContinuation = (byte) => (byte & 0xC0) === 0x80;

// The length of the scalar at `at`, or 0 if the byte there belongs to none.
function scalarLength(bytes, at) {
  const lead = bytes[at];
  const length = lead < 0x80 ? 1 : lead < 0xC2 ? 0 : lead < 0xE0 ? 2 : lead < 0xF0 ? 3 : 4;
  const scalar = bytes.subarray(at, at + length);
  return scalar.length === length && scalar.subarray(1).every(isContinuation) ? length : 0;
}

// At byte level a match can hold part of a scalar. Those bytes are shown as numbers.
export function withStrayBytes(bytes) {
  const nodes = new DocumentFragment();
  let from = 0;
  for (let at = 0; at < bytes.length;) {
    const length = scalarLength(bytes, at);
    if (length === 0) {
      nodes.append(decode(bytes.subarray(from, at)),
        element('span', { className: 'byte' }, hex(bytes[at], 2)));
      from = at + 1;
    }
    at += length || 1;
  }
  nodes.append(decode(bytes.subarray(from)));
  return nodes;
}

// The first `size` bytes or a few less, so as not to end inside a scalar.
export function shortened(bytes, size) {
  if (bytes.length <= size) return withStrayBytes(bytes);
  let end = size;
  while (end > size - 3 && isContinuation(bytes[end])) end -= 1;
  const nodes = withStrayBytes(bytes.subarray(0, end));
  nodes.append('…');
  return nodes;
}

// A piece of text on its own, kept from reordering what stands around it.
export function sample(bytes) {
  if (bytes.length === 0) return element('span', { className: 'note' }, 'empty');
  const node = element('bdi', { className: 'sample' }, shortened(bytes, 200));
  for (const child of node.childNodes) {
    if (child.nodeType !== Node.TEXT_NODE) continue;
    child.data = child.data.replace(/[\0-\x1F]/g, // as control pictures
      (control) => String.fromCharCode(0x2400 + control.charCodeAt(0)));
  }
  return node;
}

export function scalarSpans(bytes) {
  const spans = [];
  for (let begin = 0; begin < bytes.length; begin = spans.at(-1).end) {
    spans.push({ begin, end: begin + (scalarLength(bytes, begin) || 1) });
  }
  return spans;
}

// The index of the first unit that ends after `offset`.
function unitAt(units, offset) {
  let low = 0;
  for (let high = units.length; low < high;) {
    const middle = (low + high) >> 1;
    if (units[middle].end > offset) high = middle;
    else low = middle + 1;
  }
  return low;
}

// The text with each mark's span wrapped in an element of its className; later marks win. `units`
// are the spans that must stay whole to be drawn as the text box draws them, so a mark that takes
// part of one gets all of it and the class `part`. An empty span becomes a thin line.
export function marked(bytes, units, marks) {
  const owners = new Array(units.length);
  const points = new Map();
  for (const mark of marks) {
    const first = unitAt(units, mark.begin);
    if (mark.begin === mark.end) {
      if (first < units.length || mark.begin === (units.at(-1)?.end ?? 0)) points.set(first, mark);
      continue;
    }
    for (let i = first; i < units.length && units[i].begin < mark.end; i += 1) {
      const whole = units[i].begin >= mark.begin && units[i].end <= mark.end;
      owners[i] = whole ? mark.className : `${mark.className} part`;
    }
  }

  const nodes = new DocumentFragment();
  let from = 0;
  for (let i = 0; i <= units.length; i += 1) {
    if (i < units.length && owners[i] === owners[i - 1] && !points.has(i)) continue;
    const to = units[i - 1]?.end ?? 0;
    const text = decode(bytes.subarray(from, to));
    nodes.append(owners[i - 1] ? element('mark', { className: owners[i - 1] }, text) : text);
    if (points.has(i)) nodes.append(element('mark', { className: `${points.get(i).className} point` }));
    from = to;
  }
  nodes.append(decode(bytes.subarray(from)));
  return nodes;
}
