// A costly positive function of time as piecewise Chebyshev polynomials: ln value against ln distance
// from the nearest anchor. Power laws at corners and in tails are straight lines there, and an
// absolute error in the logarithm is a relative one in the value. Pieces are fitted when first used.
import { CHEBYSHEV_POINTS, chebyshevFit, chebyshevValue } from "../../numerics/chebyshev";
import { NotConverged, toleranceAt } from "../../numerics/quadrature";
import { checkpoint } from "../../work";
import { anchorsOf, type Mark } from "./marks";

/** A logarithm at the time `anchor + offset`, a sum that is left undone so that a tiny offset survives. */
export type LogFunction = (anchor: number, offset: number) => number;

/** The first pieces, in ln(distance / scale). Below the first edge the function is taken as a power law. */
const EDGES = [
  -350, -255, -127, -63, -31, -15, -7, -3.5, -1.5, 0, 1, 2, 4, 8, 16, 32, 64, 128, 256, 512, 1024,
];
const MAX_DEPTH = 40;
const MAX_PIECES = 3000;
const ZERO = Float64Array.of(-Infinity);

class Piece {
  readonly samples: number[] = [];
  readonly centre: number;
  readonly half: number;
  coefficients: Float64Array | undefined;
  halves: readonly [Piece, Piece] | undefined;

  constructor(
    readonly from: number,
    readonly to: number,
    readonly depth: number,
  ) {
    this.centre = (from + to) / 2;
    this.half = (to - from) / 2;
  }

  split(): void {
    this.halves = [
      new Piece(this.from, this.centre, this.depth + 1),
      new Piece(this.centre, this.to, this.depth + 1),
    ];
  }
}

/** The table on one side of one anchor. */
class Side {
  private readonly scale: number;
  private readonly pieces: Piece[];
  private readonly peaks: readonly { distance: number; width: number }[];
  private recent: Piece | undefined;
  private fitted = 0;

  constructor(
    private readonly exact: LogFunction,
    private readonly logNegligible: number,
    marks: readonly Mark[],
    private readonly anchor: number,
    private readonly direction: number,
    length: number,
  ) {
    this.peaks = marks
      .filter((mark) => mark.width > 0)
      .map(({ time, width }) => ({ distance: direction * (time - anchor), width }));
    const reaches = this.peaks
      .filter((peak) => peak.distance >= 0)
      .map((peak) => peak.distance || peak.width);
    this.scale = Math.min(length, reaches.length > 0 ? Math.min(...reaches) : anchor || 1);
    const top = Math.log(length) - Math.log(this.scale);
    const edges = EDGES.filter((edge) => edge < top - 0.2);
    this.pieces = edges.map((edge, i) => new Piece(edge, edges[i + 1] ?? top, 0));
  }

  at(distance: number): number {
    const ratio = distance / this.scale;
    const z = ratio < Infinity ? Math.log(ratio) : Math.log(distance) - Math.log(this.scale);
    if (z >= EDGES[0]) return this.value(z);
    const edge = this.value(EDGES[0]);
    return edge === -Infinity ? edge : edge + ((z - EDGES[0]) * (this.value(EDGES[0] + 20) - edge)) / 20;
  }

  private value(z: number): number {
    let piece = this.recent;
    if (!piece || z < piece.from || z >= piece.to) this.recent = piece = this.find(z);
    return chebyshevValue(piece.coefficients as Float64Array, (z - piece.centre) / piece.half);
  }

  private find(z: number): Piece {
    let index = this.pieces.length - 1;
    while (z < this.pieces[index].from) index--;
    let piece = this.pieces[index];
    while (!piece.coefficients) {
      if (piece.halves) piece = piece.halves[z < piece.centre ? 0 : 1];
      else this.fit(piece);
    }
    return piece;
  }

  private distanceAt(z: number): number {
    return z < 700 ? this.scale * Math.exp(z) : Math.exp(z + Math.log(this.scale));
  }

  /** Whether a peak could sit unseen between the samples. */
  private hidesPeak({ from, to }: Piece): boolean {
    const [near, far] = [this.distanceAt(from), this.distanceAt(to)];
    return this.peaks.some(
      ({ distance, width }) =>
        near < distance + 8 * width &&
        far > distance - 8 * width &&
        (to - from) * Math.min(far, distance) > 30 * width,
    );
  }

  private fit(piece: Piece): void {
    if (this.hidesPeak(piece)) return piece.split();
    const { samples, centre, half, depth } = piece;
    while (samples.length < CHEBYSHEV_POINTS.length) {
      samples.push(
        this.exact(
          this.anchor,
          this.direction * this.distanceAt(centre + half * CHEBYSHEV_POINTS[samples.length]),
        ),
      );
      checkpoint();
    }
    const top = Math.max(...samples);
    if (!(top < Infinity) || ++this.fitted > MAX_PIECES) throw new NotConverged();
    const { coefficients, error } = chebyshevFit(samples);
    // Where the table before this one was cut off, it leaves steps that no polynomial follows.
    const logDust = this.logNegligible + Math.min(2 * depth, 20);
    const fits =
      error < toleranceAt(top) * (depth < 12 ? 0.5 : 5) || (error < 0.01 && top + Math.log(error) < logDust);
    if (fits) piece.coefficients = coefficients;
    else if (top < this.logNegligible) piece.coefficients = ZERO;
    else if (top < logDust && depth >= MAX_DEPTH / 2) piece.coefficients = Float64Array.of(top);
    else if (depth < MAX_DEPTH) piece.split();
    else throw new NotConverged();
    samples.length = 0;
  }
}

/** The same function, read from a table. Errors below e^logNegligible do not count. */
export function tabulated(exact: LogFunction, marks: readonly Mark[], logNegligible: number): LogFunction {
  const anchors = anchorsOf(marks);
  const sides: Side[] = [];
  function side(index: number, direction: number): Side {
    const neighbour = anchors[index + direction];
    const length = neighbour === undefined ? 1e306 : Math.abs(neighbour - anchors[index]) / 2;
    return new Side(exact, logNegligible, marks, anchors[index], direction, length);
  }
  return (anchor, offset) => {
    let index = 0;
    let gap = anchor + offset;
    while (index + 1 < anchors.length) {
      const toNext = anchor - anchors[index + 1] + offset;
      if (-toNext > gap) break;
      gap = toNext;
      index++;
    }
    if (gap > 0) return (sides[2 * index] ??= side(index, 1)).at(gap);
    if (gap === 0) return exact(anchors[index], 0);
    return index === 0 ? -Infinity : (sides[2 * index - 1] ??= side(index, -1)).at(-gap);
  };
}
