export interface Series {
  name: string;
  points: [x: number, y: number][];
}

export interface Panel {
  title: string;
  series: Series[];
}

export interface Axes {
  x: { label: string; most: number };
  y: { label: string; most: number };
}

/** Okabe and Ito's colours, with dashes for those who cannot tell even these apart. */
const COLOURS = ['#000000', '#0072b2', '#d55e00', '#009e73', '#cc79a7', '#e69f00'];
const DASHES = ['', '6 3', '2 3', '10 3', '8 3 2 3', '4 4'];
const SIDE = 220;
const MARGIN = 50;
const TICKS = 5;

function panelSvg({ title, series }: Panel, { x, y }: Axes): string {
  const text = (at: string, content: string | number): string =>
    `<text ${at} text-anchor="middle">${content}</text>`;
  const grid = Array.from({ length: TICKS + 1 }, (_, tick) => {
    const at = (SIDE * tick) / TICKS;
    return (
      `<path d="M${at} 0V${SIDE}M0 ${at}H${SIDE}" stroke="#e4e4e4"/>` +
      text(`x="${at}" y="${SIDE + 15}"`, (x.most * tick) / TICKS) +
      text(`x="-14" y="${SIDE - at + 4}"`, (y.most * tick) / TICKS)
    );
  });
  const lines = series.map(({ points }, index) => {
    const placed = points
      .filter((point) => point[0] <= x.most)
      .map(
        (point) =>
          `${((SIDE * point[0]) / x.most).toFixed(1)},${(SIDE - (SIDE * point[1]) / y.most).toFixed(1)}`,
      );
    return `<polyline points="${placed.join(' ')}" ${strokeOf(index)}/>`;
  });
  const labels = [
    text(`x="${SIDE / 2}" y="-10" font-weight="bold"`, title),
    text(`x="${SIDE / 2}" y="${SIDE + 32}"`, x.label),
    text(`transform="translate(-32 ${SIDE / 2}) rotate(-90)"`, y.label),
  ];
  return [...grid, ...lines, ...labels].join('\n');
}

function strokeOf(index: number): string {
  return `fill="none" stroke-width="1.8" stroke="${COLOURS[index]}" stroke-dasharray="${DASHES[index]}"`;
}

/** Panels side by side, with one legend. */
export function lineChart(panels: Panel[], axes: Axes): string {
  const step = SIDE + MARGIN + 10;
  const legend = panels[0].series.map(
    ({ name }, index) =>
      `<g transform="translate(${panels.length * step + 10} ${40 + index * 20})">` +
      `<path d="M0 0H28" ${strokeOf(index)}/><text x="34" y="4">${name}</text></g>`,
  );
  return [
    `<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 ${panels.length * step + 130} ${SIDE + 75}" font-family="sans-serif" font-size="11">`,
    '<rect width="100%" height="100%" fill="#fff"/>',
    ...panels.map(
      (panel, index) =>
        `<g transform="translate(${MARGIN + index * step} 30)">${panelSvg(panel, axes)}</g>`,
    ),
    ...legend,
    '</svg>\n',
  ].join('\n');
}
