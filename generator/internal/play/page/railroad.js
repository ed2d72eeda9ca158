// Railroad diagrams. A shape has a width, reaches up and down from its line, and draws itself with that line at x, y.

import { html, svg } from "./dom.js";

const radius = 9; // of a bend
const gap = 12;
const half = 11; // of a box's height
const maxRow = 620; // a sequence that is wider wraps

const ruler = document.createElement("canvas").getContext("2d");
ruler.font = `12px ${getComputedStyle(document.documentElement).getPropertyValue("--mono")}`;
const widthOf = (text) => Math.ceil(ruler.measureText(text).width);

const path = (d) => svg("path", { d });
const bend = (dx, dy, clockwise) => `a${radius} ${radius} 0 0 ${clockwise ? 1 : 0} ${dx * radius} ${dy * radius}`;
const most = (shapes, size) => shapes.reduce((most, shape) => Math.max(most, shape[size]), 0);

const nothing = { width: 0, up: 0, down: 0, draw: () => [] };

function box(track, goTo) {
  const text = track.level ? `${track.text}@${track.level}` : track.text;
  const width = widthOf(text) + 20;
  const draw = (x, y) => [
    svg("g", { class: track.op, click: () => track.op === "rule" && goTo(track.text) }, [
      svg("rect", { x, y: y - half, width, height: 2 * half, rx: track.op === "rule" ? 3 : half }),
      svg("text", { x: x + width / 2, y: y + 4 }, [text]),
    ]),
  ];
  return { width, up: half, down: half, draw };
}

// framed puts a frame around a shape, with a caption if one is given.
function framed(shape, style, caption = "") {
  const margin = 4;
  const width = Math.max(shape.width, widthOf(caption)) + 2 * margin;
  const [up, down] = [shape.up + margin + (caption ? 13 : 0), shape.down + margin];
  const draw = (x, y) => [
    svg("rect", { class: style, x, y: y - up, width, height: up + down, rx: 6 }),
    svg("text", { class: "caption", x: x + margin + 1, y: y - up + 12 }, [caption]),
    path(`M${x} ${y}h${margin}m${shape.width} 0H${x + width}`),
    ...shape.draw(x + margin, y),
  ];
  return { width, up, down, draw };
}

function row(shapes) {
  const draw = (x, y) =>
    shapes.flatMap((shape, i) => {
      const joint = i > 0 ? [path(`M${x - gap} ${y}h${gap}`)] : [];
      x += shape.width + gap;
      return [...joint, ...shape.draw(x - shape.width - gap, y)];
    });
  return { width: shapes.reduce((sum, shape) => sum + shape.width + gap, -gap), up: most(shapes, "up"), down: most(shapes, "down"), draw };
}

// sequence is one row, or several that the line snakes through before it climbs back to its level.
function sequence(shapes) {
  const lists = [[]];
  let used = 0;
  for (const shape of shapes) {
    if (used > 0 && used + shape.width > maxRow) {
      lists.push([]);
      used = 0;
    }
    lists.at(-1).push(shape);
    used += shape.width + gap;
  }
  const rows = lists.map(row);
  if (rows.length === 1) return rows[0];
  const inner = most(rows, "width");
  const turns = rows.map((shape) => Math.max(shape.down + 8, 2 * radius)); // from a row's line to the way back
  const levels = [0];
  rows.slice(1).forEach((shape, i) => levels.push(levels[i] + turns[i] + Math.max(shape.up + 8, 2 * radius)));
  const draw = (x, y) => {
    const [left, right] = [x + radius, x + radius + inner];
    const onward = (i) =>
      i + 1 < rows.length
        ? `H${right}${bend(1, 1, true)}V${y + levels[i] + turns[i] - radius}${bend(-1, 1, true)}H${left}${bend(-1, 1, false)}V${y + levels[i + 1] - radius}${bend(1, 1, false)}`
        : `H${right + radius}${bend(1, -1, false)}V${y + radius}${bend(1, -1, true)}`;
    const drawRow = (shape, i) => [path(`M${left + shape.width} ${y + levels[i]}${onward(i)}`), ...shape.draw(left, y + levels[i])];
    return [path(`M${x} ${y}h${radius}`), ...rows.flatMap(drawRow)];
  };
  return { width: inner + 4 * radius, up: rows[0].up, down: levels.at(-1) + rows.at(-1).down, draw };
}

// choice has its first shape on the line, and the others below.
function choice(shapes) {
  const width = most(shapes, "width") + 4 * radius;
  const levels = [0];
  shapes.slice(1).forEach((shape, i) => levels.push(levels[i] + Math.max(shapes[i].down + 7 + shape.up, 2 * radius)));
  const draw = (x, y) =>
    shapes.flatMap((shape, i) => {
      const way = i === 0
        ? `h${2 * radius}m${shape.width} 0H${x + width}`
        : `${bend(1, 1, true)}V${y + levels[i] - radius}${bend(1, 1, false)}m${shape.width} 0H${x + width - 2 * radius}` +
          `${bend(1, -1, false)}V${y + radius}${bend(1, -1, true)}`;
      return [path(`M${x} ${y}${way}`), ...shape.draw(x + 2 * radius, y + levels[i])];
    });
  return { width, up: shapes[0].up, down: levels.at(-1) + shapes.at(-1).down, draw };
}

// loop has a way back below its shape.
function loop(shape) {
  const down = Math.max(shape.down + 8, 2 * radius);
  const draw = (x, y) => [
    path(`M${x} ${y}h${radius}m${shape.width} 0h${radius}m${-radius} 0${bend(1, 1, true)}V${y + down - radius}` +
      `${bend(-1, 1, true)}H${x + radius}${bend(-1, -1, true)}V${y + radius}${bend(1, -1, true)}`),
    path(`M${x + radius + shape.width / 2 + 2} ${y + down - 3}l-4 3l4 3`),
    ...shape.draw(x + radius, y),
  ];
  return { width: shape.width + 2 * radius, up: shape.up, down: down + 3, draw };
}

// named has the name of an alternative after it.
function named(shape, name) {
  const width = shape.width + widthOf(name) + 2 * gap;
  const draw = (x, y) => [
    ...shape.draw(x, y),
    path(`M${x + shape.width} ${y}H${x + width}`),
    svg("text", { class: "caption alternative", x: x + shape.width + gap, y: y - 5 }, [name]),
  ];
  return { width, up: Math.max(shape.up, 16), down: shape.down, draw };
}

function shapeOf(track, goTo) {
  const args = (track.args ?? []).map((arg) => shapeOf(arg, goTo));
  const shape = {
    token: () => box(track, goTo),
    rule: () => box(track, goTo),
    test: () => box(track, goTo),
    sequence: () => sequence(args),
    choice: () => choice(args),
    optional: () => choice([nothing, args[0]]),
    plus: () => loop(args[0]),
    star: () => choice([nothing, loop(args[0])]),
    label: () => framed(args[0], "frame", track.text),
    name: () => named(args[0], track.text),
  }[track.op]();
  return track.faulty ? framed(shape, "conflict") : shape;
}

// showDiagrams fills an element with diagrams. A large grammar has hundreds, so each is drawn when it comes into sight.
export function showDiagrams(element, diagrams) {
  const figures = new Map();
  const goTo = (name) => figures.get(name)?.scrollIntoView({ block: "start" });
  const pending = new Map();
  const draw = (picture) => {
    pending.get(picture)?.().forEach((part) => picture.append(part));
    pending.delete(picture);
  };
  const inSight = new IntersectionObserver(
    (entries) => entries.filter((entry) => entry.isIntersecting).forEach((entry) => draw(entry.target)),
    { root: element, rootMargin: "600px" },
  );
  for (const { name, sort, body } of diagrams) {
    const shape = shapeOf(body, goTo);
    const [y, end] = [shape.up + 6, shape.width + 2 * gap + 2];
    const picture = svg("svg", { width: end + 2, height: y + shape.down + 6, role: "img", "aria-label": `Diagram of ${name}` });
    pending.set(picture, () => [path(`M2 ${y - 6}v12m0 -6h${gap}m${shape.width} 0H${end}m0 -6v12`), ...shape.draw(2 + gap, y)]);
    if (figures.size < 10) draw(picture);
    inSight.observe(picture);
    figures.set(name, html("figure", {}, [html("figcaption", {}, [html("span", { class: "keyword" }, [sort]), ` ${name}`]), picture]));
  }
  element.replaceChildren(...(diagrams.length > 0 ? figures.values() : [html("p", { class: "empty" }, ["The grammar has no rules."])]));
}
