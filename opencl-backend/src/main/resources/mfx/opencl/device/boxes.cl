// Computes the four sums of each box: those of e_x², e_y², e_x e_y and |e_x e_y|. One launch
// serves every scale and pair. Residuals are stored only where many pairs share them.
// A team of work items takes one unit: a piece of a large box, or a bundle of small boxes.

typedef struct {
  int pair, box, lastBox, from, to, piece;
} Unit;

// A team beyond the last unit gets no points, but must still reach the group's barriers.
Unit unitOf(const Stage* s, int index, bool present) {
  int bundles = (s->boxes + s->bundle - 1) / s->bundle;
  int own = present ? index - s->first[UNITS] : 0;
  Unit u;
  u.piece = own % s->pieces;
  u.pair = own / s->pieces / bundles;
  u.box = own / s->pieces % bundles * s->bundle;
  u.lastBox = TEAM > 1 ? u.box + 1 : present ? min(s->boxes, u.box + s->bundle) : 0;
  u.from = u.piece * s->pieceLength;
  u.to = present ? min(s->size, u.from + s->pieceLength) : 0;
  return u;
}

// Where a box's points start in the rows of a series, counted from the first row of all.
int placeOf(const Stage* s, int series, int box) {
  int start = boxStart(box, s->size, s->rest);
  int row = s->rows == 1 ? 0 : start / s->rowStep;
  return (series * s->rows + row) * s->rowLength + start - row * s->rowStep;
}

#define POINTS(i, u) for (int i = u.from + LANE % TEAM * LANES; i < u.to; i += TEAM * LANES)

// A point's distance from the middle of its box.
wide offsetOf(int i, int size) { return add((wide)(exactly(2 * i + 1 - size) * HALF), INDEXES); }

// Projects each piece on the functions of its stage's fit, for x and for y.
KERNEL fitPieces(int firstGroup, int pairCount, int stageCount, __global const Stage* stages, __global const int4* pairs,
                 __global const real* constants, __global const real* restrict rows, __global real* restrict fits) {
  __local real scratch[4 * WG];
  // Stages start on whole groups, so all of a group's items take the same branches.
  Stage s = stages[stageOf(stages, stageCount, UNITS, GROUP * (WG / TEAM))];
  bool present = ITEM / TEAM - s.first[UNITS] < pairCount * s.pieces * ((s.boxes + s.bundle - 1) / s.bundle);
  Unit u = unitOf(&s, ITEM / TEAM, present);
  for (int box = u.box; box < u.lastBox; box++) {
    __global const real* x = rows + s.rowsAt + placeOf(&s, pairs[u.pair].x, box);
    __global const real* y = rows + s.rowsAt + placeOf(&s, pairs[u.pair].y, box);
    __global real* out = fits + s.fitsAt + ((u.pair * s.boxes + box) * s.pieces + u.piece) * 2 * s.functions;
    for (int j = 0; j < s.functions; j += 2) {
      __global const real* f = constants + s.constantsAt + FUNCTIONS + j * s.size;
      wide x0 = 0, x1 = 0, y0 = 0, y1 = 0;
      POINTS(i, u) {
        wide first = keepFirst(s.kind == LINE ? (wide)exactly(1) : load(f, i), u.to - i);
        wide second = keepFirst(s.kind == LINE ? offsetOf(i, s.size) : load(f, s.size + i), u.to - i);
        wide zx = keepFirst(load(x, i), u.to - i), zy = keepFirst(load(y, i), u.to - i);
        x0 = mulAdd(zx, first, x0);
        x1 = mulAdd(zx, second, x1);
        y0 = mulAdd(zy, first, y0);
        y1 = mulAdd(zy, second, y1);
      }
      real sums[4] = {total(x0), total(y0), total(x1), total(y1)};
      teamTotals(sums, 4, scratch);
      for (int k = 0; present && LANE % TEAM == 0 && k < 4; k++) {
        out[2 * j + k] = sums[k];
      }
    }
  }
}

// One round of a tree that gathers the fits, or the four sums, of a box's pieces in its first piece.
KERNEL joinPieces(int firstGroup, int pairCount, int stageCount, int distance, int ofFits, __global const Stage* stages, __global real* numbers) {
  Stage s = stages[stageOf(stages, stageCount, UNITS, ITEM)];
  int own = ITEM - s.first[UNITS], piece = own % s.pieces;
  if (piece + distance < s.pieces && piece % (JOIN * distance) == 0 && own < pairCount * s.pieces * s.boxes) {
    int width = ofFits ? 2 * s.functions : 4;
    __global real* first = numbers + (ofFits ? s.fitsAt : s.partsAt) + own * width;
    for (int other = distance; other < min(JOIN * distance, s.pieces - piece); other += distance) {
      for (int k = 0; k < width; k++) {
        first[k] = add(first[k], first[other * width + k]);
      }
    }
  }
}

// Returns the residuals at a point of a box. The coefficients of x and y are interleaved, and fit
// points to the first one of this series.
wide residualOf(const Stage* s, int kind, __global const real* c, __global const real* z, __global const real* fit, real drift, int i) {
  if (kind == AVERAGE) {
    __global const real* sums = z - s->rowsAt + s->sumsAt;
    return add(mulAdd(sub(load(sums, i), load(sums, i + s->window)), (wide)c[WEIGHT], load(z, i + s->past)), (wide)mul(drift, c[RAMP]));
  }
  if (kind == LINE) {
    return mulAdd(offsetOf(i, s->size), (wide)(-mul(fit[2], c[SLOPE_WEIGHT])), sub(load(z, i), (wide)mul(fit[0], c[WEIGHT])));
  }
  wide residual = load(z, i);
  if (kind == BASIS) {
    for (int j = 0; j < s->functions; j++) {
      residual = mulAdd(load(c, FUNCTIONS + j * s->size + i), (wide)(-fit[2 * j]), residual);
    }
    // Restores the drift. The residuals of a unit ramp are stored after the basis functions.
    residual = mulAdd(load(c, FUNCTIONS + s->functions * s->size + i), (wide)mul(drift, c[RAMP]), residual);
  }
  return residual;
}

// Each kind of trend gets its own copy of this loop, so that no branch is left inside it.
#define SUM_POINTS(kind)                                                                   \
  POINTS(i, u) {                                                                           \
    wide ex = keepFirst(residualOf(&s, kind, c, x, fit, drifts[pair.x], i), u.to - i);     \
    wide ey = keepFirst(residualOf(&s, kind, c, y, fit + 1, drifts[pair.y], i), u.to - i); \
    wide product = mul(ex, ey);                                                            \
    xx = mulAdd(ex, ex, xx);                                                               \
    yy = mulAdd(ey, ey, yy);                                                               \
    xy = add(xy, product);                                                                 \
    sizes = add(sizes, magnitude(product));                                                \
  }

// `kept` holds each series' residuals, box after box, in rows of whole vectors.
enum { IGNORE_KEPT, WRITE_KEPT, READ_KEPT };

KERNEL sumPieces(int firstGroup, int pairCount, int stageCount, int keeping, __global const Stage* stages, __global const int4* pairs,
                 __global const real* restrict constants, __global const real* restrict drifts, __global const real* restrict rows,
                 __global const real* restrict fits, __global real* restrict parts, __global real* kept) {
  __local real scratch[4 * WG];
  Stage s = stages[stageOf(stages, stageCount, UNITS, GROUP * (WG / TEAM))];
  bool present = ITEM / TEAM - s.first[UNITS] < pairCount * s.pieces * ((s.boxes + s.bundle - 1) / s.bundle);
  Unit u = unitOf(&s, ITEM / TEAM, present);
  int4 pair = pairs[u.pair];
  __global const real* c = constants + s.constantsAt;
  for (int box = u.box; box < u.lastBox; box++) {
    int slot = (u.pair * s.boxes + box) * s.pieces, padded = (s.size + LANES - 1) / LANES * LANES;
    __global const real* x = keeping == READ_KEPT ? kept + (pair.x * s.boxes + box) * padded : rows + s.rowsAt + placeOf(&s, pair.x, box);
    __global const real* y = keeping == READ_KEPT ? kept + (pair.y * s.boxes + box) * padded : rows + s.rowsAt + placeOf(&s, pair.y, box);
    __global const real* fit = fits + s.fitsAt + slot * 2 * s.functions;
    wide xx = 0, yy = 0, xy = 0, sizes = 0;
    if (keeping == READ_KEPT || s.kind == GIVEN) {
      SUM_POINTS(GIVEN)
    } else if (s.kind == AVERAGE) {
      SUM_POINTS(AVERAGE)
    } else if (s.kind == LINE) {
      SUM_POINTS(LINE)
    } else {
      SUM_POINTS(BASIS)
    }
    if (keeping == WRITE_KEPT) {
      POINTS(i, u) {
        store(keepFirst(residualOf(&s, s.kind, c, x, fit, drifts[pair.x], i), u.to - i), kept, (pair.x * s.boxes + box) * padded + i);
      }
    }
    real sums[4] = {total(xx), total(yy), total(xy), total(sizes)};
    teamTotals(sums, 4, scratch);
    for (int k = 0; present && LANE % TEAM == 0 && k < 4; k++) {
      parts[s.partsAt + 4 * (slot + u.piece) + k] = sums[k];
    }
  }
}

// For ρ alone: the product of each pair's kept residuals. A team takes one stretch of one pair.
KERNEL multiplyRows(int firstGroup, int units, int length, int stretches, int stretch, __global const int2* pairs,
                    __global const real* restrict kept, __global real* restrict out) {
  __local real scratch[WG];
  int unit = ITEM / TEAM;
  wide sum = 0;
  if (unit < units) {
    int2 at = pairs[unit / stretches] * length;
    int from = unit % stretches * stretch;
    for (int i = from + LANE % TEAM * LANES; i < min(length, from + stretch); i += TEAM * LANES) {
      sum = mulAdd(load(kept, at.x + i), load(kept, at.y + i), sum);
    }
  }
  real all = total(sum);
  teamTotals(&all, 1, scratch);
  if (unit < units && LANE % TEAM == 0) {
    out[unit] = all;
  }
}
