// Elements are made here and never from markup, so a user's text stays text.

function fill(node, attributes, children) {
  for (const [name, value] of Object.entries(attributes)) {
    if (typeof value === "function") {
      node.addEventListener(name, value);
    } else if (value !== undefined) {
      node.setAttribute(name, value);
    }
  }
  for (const child of children) {
    if (child) node.append(child);
  }
  return node;
}

// html makes an element. An attribute that is a function listens for the event of its name.
export const html = (tag, attributes = {}, children = []) => fill(document.createElement(tag), attributes, children);

export const svg = (tag, attributes = {}, children = []) =>
  fill(document.createElementNS("http://www.w3.org/2000/svg", tag), attributes, children);

export const $ = (selector, within = document) => within.querySelector(selector);
