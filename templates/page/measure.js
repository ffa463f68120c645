// Measuring and wrapping the text of charts.

const TYPE = { family: getComputedStyle(document.body).fontFamily, size: 12, line: 15 };
const COLOUR = { ink: "#1b2530", muted: "#55616d", axis: "#7c8894", grid: "#e4e8ec" };
const MOST_LABELS = 16;

const ruler = document.createElement("canvas").getContext("2d");
const CHART_FONT = `${TYPE.size}px ${TYPE.family}`;

/**
 * @param {string[]} lines
 * @param {string} [font]
 * @returns {number} the width of the widest, in pixels
 */
function widest(lines, font = CHART_FONT) {
  ruler.font = font;
  return Math.ceil(lines.reduce((most, line) => Math.max(most, ruler.measureText(line).width), 0));
}

/**
 * Breaks a text at its spaces, and inside a word only if that is too wide alone.
 * @param {string} text
 * @param {number} width
 * @param {string} [font]
 * @returns {string[]} no line for an empty text
 */
function wrap(text, width, font = CHART_FONT) {
  /** @type {string[]} */
  const lines = [];
  /** @param {string} piece @param {string} joint */
  const add = (piece, joint) => {
    if (lines.length > 0 && widest([lines.at(-1) + joint + piece], font) <= width) lines[lines.length - 1] += joint + piece;
    else lines.push(piece);
  };
  for (const word of text.split(/[ \n]+/).filter(Boolean)) {
    const pieces = widest([word], font) <= width ? [word] : Array.from(word);
    pieces.forEach((piece, i) => add(piece, i === 0 ? " " : ""));
  }
  return lines;
}

/**
 * Chooses which of a row of labels to show. Years and ages show at round numbers.
 * @param {string[]} labels
 * @param {number} slot the pixels from one label to the next
 * @returns {(index: number) => boolean}
 */
function thinned(labels, slot) {
  const least = Math.max(1, Math.ceil((widest(labels) + 10) / slot));
  const first = Number(labels[0]);
  if (labels.every((label, i) => label === String(first + i))) {
    const step = [1, 2, 5, 10, 20, 25, 50, 100].find((round) => round >= Math.max(least, labels.length / MOST_LABELS)) ?? least;
    if (labels.length >= 2 * step) return (index) => (first + index) % step === 0;
  }
  const origin = Math.max(0, labels.findIndex((label) => /^\D?0([.,]0+)?\D*$/.test(label)));
  return (index) => (index - origin) % least === 0;
}
