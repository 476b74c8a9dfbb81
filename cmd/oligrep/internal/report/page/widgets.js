// Small parts that every view uses. Text enters the page only as text nodes or on a canvas.

const INK = "#1b2733", SOFT = "#5b6b7a", LINE = "#c9d3db", ACCENT = "#0f6e72";

// A grade is a distance of 0 to 4 and more, or a drop-out. Worse is darker, so hue is not needed.
const DROPOUT = 5;
const GRADES = [
  { label: "exact", fill: "#bfe3dd", ink: INK },
  { label: "1", fill: "#fbd46d", ink: INK },
  { label: "2", fill: "#f6a445", ink: INK },
  { label: "3", fill: "#e8743b", ink: INK },
  { label: "4 or more", fill: "#c4472f", ink: "#fff" },
  { label: "drop-out", fill: "#5e0b33", ink: "#fff" },
];
const gradeOf = (distance) => Math.min(distance, DROPOUT - 1);

const $ = (selector) => document.querySelector(selector);
const format = new Intl.NumberFormat("en").format;
const compareNames = new Intl.Collator("en", { numeric: true }).compare;
const count = (n, noun) => `${format(n)} ${noun}${n === 1 ? "" : "s"}`;
const capital = (text) => text[0].toUpperCase() + text.slice(1);
const holds = (name, input) => name.toLowerCase().includes(input.value.trim().toLowerCase());

function element(tag, properties, ...children) {
  const node = Object.assign(document.createElement(tag), properties);
  node.append(...children);
  return node;
}

function legendItems(entries) {
  return entries.map(({ label, fill }) => element("li", {}, element("i", { style: `background:${fill}` }), label));
}

// Pager shows a window on a list and has buttons that move it.
class Pager {
  first = 0;

  constructor(nav, noun, redraw) {
    Object.assign(this, { nav, noun });
    const button = (text, step, ariaLabel) => element("button", {
      ariaLabel,
      onclick: () => { this.first += step * this.size; redraw(); },
    }, text);
    this.back = button("‹", -1, "Previous page");
    this.on = button("›", 1, "Next page");
    this.label = element("span", {});
    nav.append(this.label, this.back, this.on);
  }

  page(list, size) {
    this.size = size;
    this.first = Math.max(0, Math.floor(Math.min(this.first, list.length - 1) / size) * size);
    const end = Math.min(this.first + size, list.length);
    this.nav.hidden = list.length <= size;
    this.label.textContent = `${this.noun} ${format(this.first + 1)}–${format(end)} of ${format(list.length)}`;
    this.back.disabled = this.first === 0;
    this.on.disabled = end === list.length;
    return list.slice(this.first, end);
  }
}

// surface sizes and clears a canvas, sharp on any screen.
function surface(canvas, width, height) {
  canvas.width = Math.ceil(width * devicePixelRatio);
  canvas.height = Math.ceil(height * devicePixelRatio);
  canvas.style.width = `${width}px`;
  canvas.style.height = `${height}px`;
  const pen = canvas.getContext("2d");
  pen.scale(devicePixelRatio, devicePixelRatio);
  pen.textBaseline = "middle";
  return pen;
}

function box(pen, fill, x, y, width, height) {
  pen.fillStyle = fill;
  pen.fillRect(x, y, width, height);
}

// write draws text, leaving out its middle if it is wider than room.
function write(pen, text, x, y, { align = "left", fill = SOFT, room = Infinity, bold = false } = {}) {
  Object.assign(pen, { font: `${bold ? "bold " : ""}11px system-ui, sans-serif`, textAlign: align, fillStyle: fill });
  let shown = text;
  for (let keep = Math.min(text.length >> 1, 40); keep > 0 && pen.measureText(shown).width > room; keep--) {
    shown = `${text.slice(0, keep)}…${text.slice(-keep)}`;
  }
  pen.fillText(shown, x, y);
}

// widest is the room that the texts need, up to most.
function widest(canvas, texts, most) {
  const pen = canvas.getContext("2d");
  pen.font = "bold 11px system-ui, sans-serif";
  return Math.ceil(Math.min(most, Math.max(0, ...texts.map((text) => pen.measureText(text).width))));
}

// explore gives a canvas tooltips and clicks. find(x, y) returns {lines, click} or nothing.
function explore(canvas, find) {
  const tip = $("#tip");
  canvas.onmouseleave = () => { tip.hidden = true; };
  canvas.onclick = (event) => find(event.offsetX, event.offsetY)?.click?.();
  canvas.onmousemove = (event) => {
    const found = find(event.offsetX, event.offsetY);
    canvas.style.cursor = found?.click ? "pointer" : "";
    tip.hidden = !found;
    if (!found) return;
    tip.textContent = found.lines.map((line) => line.slice(0, 300)).join("\n");
    tip.style.left = `${Math.max(0, Math.min(event.clientX + 14, innerWidth - tip.offsetWidth - 20))}px`;
    tip.style.top = `${Math.min(event.clientY + 14, innerHeight - tip.offsetHeight - 4)}px`;
  };
}
