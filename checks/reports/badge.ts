// An SVG badge that shows the coverage.
import type { Share } from "../coverage.js";

/** The least percentage for each colour. White text is readable on all of them. */
const COLOURS: [least: number, colour: string][] = [
  [90, "#1a7f37"],
  [60, "#9a6700"],
  [0, "#cf222e"],
];
const NEUTRAL = "#6e7781";
const LABEL_WIDTH = 38;
const DIGIT_WIDTH = 7;

export function badge({ percent }: Share): string {
  const value = percent === null ? "n/a" : `${Math.floor(percent)}%`;
  const valueWidth = 16 + DIGIT_WIDTH * value.length;
  const width = LABEL_WIDTH + valueWidth;
  const colour = percent === null ? NEUTRAL : COLOURS.find(([least]) => percent >= least)![1];
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="20" role="img" aria-label="docs: ${value}">
  <title>docs: ${value}</title>
  <clipPath id="corners"><rect width="${width}" height="20" rx="3"/></clipPath>
  <g clip-path="url(#corners)">
    <rect width="${LABEL_WIDTH}" height="20" fill="#555"/>
    <rect x="${LABEL_WIDTH}" width="${valueWidth}" height="20" fill="${colour}"/>
  </g>
  <g fill="#fff" font-family="Verdana,DejaVu Sans,sans-serif" font-size="11" text-anchor="middle">
    <text x="${LABEL_WIDTH / 2}" y="14">docs</text>
    <text x="${LABEL_WIDTH + valueWidth / 2}" y="14">${value}</text>
  </g>
</svg>
`;
}
