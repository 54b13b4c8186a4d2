// Small helpers. Text enters the page as text nodes only, never as markup.

const byId = id => document.getElementById(id);
const number = n => n.toLocaleString("en-US");
const some = (n, noun, plural = noun + "s") => `${number(n)} ${n === 1 ? noun : plural}`;
const sum = values => values.reduce((a, b) => a + b, 0);
const mean = values => sum(values) / values.length;
const best = (items, cost) => items.map(item => [cost(item), item])
  .reduce((a, b) => (b[0] < a[0] ? b : a))[1];

function filled(element, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  element.append(...children);
  return element;
}

const html = (name, attributes = {}, ...children) =>
  filled(document.createElement(name), attributes, children);

const svg = (name, attributes = {}, ...children) =>
  filled(document.createElementNS(byId("chart").namespaceURI, name), attributes, children);

const sizeText = ([vertices, edges, offset]) =>
  `${some(vertices, "vertex", "vertices")}, ${some(edges, "edge")}, offset ${number(offset)}`;
