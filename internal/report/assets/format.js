"use strict";
// Text and elements. Nothing in the report parses HTML, so a site's name stays text.

const byId = (id) => document.getElementById(id);

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) node.setAttribute(name, value);
  node.append(...children);
  return node;
}

const html = (tag, attributes = {}, ...children) => fill(document.createElement(tag), attributes, children);
const svg = (tag, attributes = {}, ...children) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

// tinted gives a node one of the style sheet's colours, or one in hex.
function tinted(node, name) {
  node.style.color = name.startsWith("#") ? name : `var(--${name})`;
  return node;
}

function number(value) {
  const digits = Math.abs(value) >= 100 ? { maximumFractionDigits: 0 } : { maximumSignificantDigits: 3 };
  return value.toLocaleString("en", digits);
}

const percent = (share) => `${Math.round(100 * share)}%`;

function clock(seconds) {
  const whole = Math.round(seconds);
  const two = (n) => String(Math.floor(n)).padStart(2, "0");
  return `${Math.floor(whole / 3600)}:${two((whole / 60) % 60)}:${two(whole % 60)}`;
}

// readable picks the unit in which to show amounts of about this size, and its worth in the given unit.
function readable(size, unit) {
  const larger = { m: [["km", 1000, 5000]], s: [["h", 3600, 10800], ["min", 60, 180]], Wh: [["kWh", 1000, 5000]] };
  const [name, worth] = (Object.hasOwn(larger, unit) && larger[unit].find(([, , from]) => size >= from)) || [unit, 1];
  return { name, worth };
}

function amount(value, unit, size = Math.abs(value)) {
  if (Math.abs(value) >= 1e15) return "no way";
  const { name, worth } = readable(size, unit);
  return `${number(value / worth)} ${name}`;
}

const solveTime = (seconds) => (seconds < 1 ? `${number(1000 * seconds)} ms` : `${number(seconds)} s`);

// roundStep is the least of 1, 2, 5, 10, 20 ... that is not under the given step.
function roundStep(step) {
  const power = 10 ** Math.floor(Math.log10(step));
  return power * [1, 2, 5, 10].find((factor) => factor * power >= step * (1 - 1e-9));
}

const largest = (items, value, floor = 0) => items.reduce((top, item) => Math.max(top, value(item)), floor);

const sentence = (word) => word.charAt(0).toUpperCase() + word.slice(1).replaceAll("_", " ");
