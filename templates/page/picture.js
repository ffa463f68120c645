// Saves a chart as a picture that stands alone: caption, legend, chart, notes and source.
// Its size does not depend on the window, and the PNG is the SVG at three times the size.

const PICTURE = { width: 760, plotHeight: 320, margin: 20, sharpness: 3 };

/**
 * @param {Element} parent
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @returns {SVGElement}
 */
function addShape(parent, tag, attributes) {
  const shape = parent.appendChild(document.createElementNS("http://www.w3.org/2000/svg", tag));
  for (const [name, value] of Object.entries(attributes)) shape.setAttribute(name, String(value));
  return shape;
}

/**
 * @param {Element | null} source
 * @returns {string} its text, without that of the language which is hidden
 */
function shownText(source) {
  return (source?.querySelector(`[data-only="${root.lang}"]`) ?? source)?.textContent ?? "";
}

/** A picture that grows downwards as things are added. */
class Picture {
  constructor() {
    this.svg = addShape(document.createElement("div"), "svg", { "font-family": TYPE.family });
    addShape(this.svg, "rect", { width: "100%", height: "100%", fill: "#fff" });
    this.width = PICTURE.width + 2 * PICTURE.margin;
    this.height = PICTURE.margin;
  }

  /**
   * @param {Element | null} source the element whose text is written, if there is one
   * @param {{size: number, weight?: string, fill?: string, indent?: number}} style
   */
  write(source, { size, weight = "normal", fill = COLOUR.ink, indent = 0 }) {
    for (const line of wrap(shownText(source), PICTURE.width - indent, `${weight} ${size}px ${TYPE.family}`)) {
      const place = { x: PICTURE.margin + indent, y: this.height + size };
      addShape(this.svg, "text", { ...place, fill, "font-size": size, "font-weight": weight }).textContent = line;
      this.height += Math.round(size * 1.4);
    }
  }

  /**
   * @param {Element} drawing an svg element
   * @param {number} indent
   */
  paste(drawing, indent) {
    const group = addShape(this.svg, "g", { transform: `translate(${PICTURE.margin + indent} ${this.height})` });
    group.append(...drawing.cloneNode(true).childNodes);
  }

  /** @param {HTMLElement[]} entries */
  legend(entries) {
    const swatch = 28;
    let indent = 0;
    let rowTop = this.height;
    for (const entry of entries) {
      const width = swatch + widest([entry.textContent]);
      if (indent + width > PICTURE.width) [indent, rowTop] = [0, this.height];
      this.height = rowTop + 2;
      this.paste(entry.querySelector("svg"), indent);
      this.height = rowTop;
      this.write(entry, { size: TYPE.size, indent: indent + swatch });
      indent += width + 20;
    }
  }

  /** @returns {string} the SVG file */
  finish() {
    this.height += PICTURE.margin;
    this.svg.setAttribute("width", String(this.width));
    this.svg.setAttribute("height", String(this.height));
    this.svg.setAttribute("viewBox", `0 0 ${this.width} ${this.height}`);
    // XML has no way to write control characters.
    return new XMLSerializer().serializeToString(this.svg).replace(/[\0-\x08\v\f\x0e-\x1f\ufffe\uffff]/g, " ");
  }
}

/**
 * @param {HTMLElement} panel
 * @param {Chart} chart
 * @returns {Picture}
 */
function pictureOf(panel, chart) {
  const exhibit = panel.closest(".exhibit");
  const picture = new Picture();
  picture.write(exhibit.querySelector("h3"), { size: 16, weight: "bold" });
  picture.write(exhibit.querySelector(".subtitle"), { size: 13, fill: COLOUR.muted });
  picture.write(panel.querySelector("figcaption"), { size: 13, weight: "bold" });
  picture.height += 8;
  picture.legend(all(".legend li", panel));
  picture.height += 10;

  const { height, option } = layOut(chart, PICTURE.width, PICTURE.plotHeight);
  const stage = document.createElement("div");
  const drawing = echarts.init(stage, null, { renderer: "svg", width: PICTURE.width, height });
  drawing.setOption(option);
  picture.paste(stage.querySelector("svg"), 0);
  drawing.dispose();
  picture.height += height + 8;

  for (const note of all(":scope > footer p", exhibit)) picture.write(note, { size: 11, fill: COLOUR.muted });
  return picture;
}

/**
 * @param {HTMLElement} panel
 * @param {Chart} chart
 * @param {string} format "png" or "svg"
 */
async function savePicture(panel, chart, format) {
  const picture = pictureOf(panel, chart);
  const svg = picture.finish();
  const file = format === "svg" ? new Blob([svg], { type: "image/svg+xml" }) : await asPNG(svg, picture.width, picture.height);
  const link = document.createElement("a");
  link.href = URL.createObjectURL(file);
  link.download = `${panel.dataset.file}-${root.lang}.${format}`;
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 60000);
}

/**
 * @param {string} svg
 * @param {number} width
 * @param {number} height
 * @returns {Promise<Blob>}
 */
async function asPNG(svg, width, height) {
  const image = new Image();
  image.src = "data:image/svg+xml;charset=utf-8," + encodeURIComponent(svg);
  await image.decode();
  const canvas = document.createElement("canvas");
  canvas.width = width * PICTURE.sharpness;
  canvas.height = height * PICTURE.sharpness;
  canvas.getContext("2d").drawImage(image, 0, 0, canvas.width, canvas.height);
  return new Promise((resolve) => canvas.toBlob(resolve, "image/png"));
}
