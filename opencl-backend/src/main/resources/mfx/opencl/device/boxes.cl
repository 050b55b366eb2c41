// From residuals to the four sums of each box: e_x², e_y², e_x e_y and |e_x e_y|.
// A unit is one team's share: a piece of team * RUN points of one box. Small boxes get small
// teams and large boxes many pieces, so every scale fills the device.

// Each unit projects its piece on four functions of the basis.
KERNEL projectBoxes(int firstGroup, int units, int team, int pieces, int size, int quads,
                    __global const double4* basis, __global const double* boxes,
                    __global double4* out) {
  __local double4 scratch[WG];
  int unit = ITEM / TEAM;
  int member = ITEM % TEAM;
  double4 sum = 0;
  if (unit < units) {
    int row = unit / pieces / quads;
    int quad = unit / pieces % quads;
    int from = unit % pieces * TEAM * RUN;
    for (int i = from + member; i < min(size, from + TEAM * RUN); i += TEAM) {
      sum += basis[quad * size + i] * boxes[row * size + i];
    }
  }
  TEAM_REDUCE(sum, scratch, team, PLUS);
  if (unit < units && member == 0) {
    out[unit] = sum;
  }
}

KERNEL subtractFit(int firstGroup, int units, int team, int pieces, int size, int quads,
                   __global const double* restrict basis, __global const double4* restrict shares,
                   __global double* restrict boxes) {
  int unit = ITEM / TEAM;
  if (unit < units) {
    int row = unit / pieces;
    int from = unit % pieces * TEAM * RUN;
    for (int quad = 0; quad < quads; quad++) {
      double4 share = shares[row * quads + quad];
      __global const double* f = basis + 4 * quad * size;
      for (int i = from + ITEM % TEAM; i < min(size, from + TEAM * RUN); i += TEAM) {
        boxes[row * size + i] -= (f[4 * i] * share.x + f[4 * i + 1] * share.y) +
                                 (f[4 * i + 2] * share.z + f[4 * i + 3] * share.w);
      }
    }
  }
}

double total(double4 four) { return (four.x + four.y) + (four.z + four.w); }

double4 products(double x, double y) {
  return (double4)(x, y, x, fabs(x)) * (double4)(x, y, y, fabs(y));
}

KERNEL sumBoxes(int firstGroup, int units, int team, int pieces, int size, int boxes, int rest,
                int rowLength, __global const int2* pairs, __global const double* residuals,
                __global double4* out) {
  __local double4 scratch[WG];
  int unit = ITEM / TEAM;
  int member = ITEM % TEAM;
  double4 sum = 0;
  if (unit < units) {
    int2 at = pairs[unit / pieces / boxes] * rowLength + boxStart(unit / pieces % boxes, size, rest);
    int from = unit % pieces * TEAM * RUN;
    int to = min(size, from + TEAM * RUN);
    double4 xx = 0, yy = 0, xy = 0, sizes = 0;
    int i = from + 4 * member;
    for (; i + 4 <= to; i += 4 * TEAM) {
      double4 x = vload4(0, residuals + at.x + i);
      double4 y = vload4(0, residuals + at.y + i);
      xx += x * x;
      yy += y * y;
      xy += x * y;
      sizes += fabs(x * y);
    }
    sum = (double4)(total(xx), total(yy), total(xy), total(sizes));
    for (; i < to; i++) {
      sum += products(residuals[at.x + i], residuals[at.y + i]);
    }
  }
  TEAM_REDUCE(sum, scratch, team, PLUS);
  if (unit < units && member == 0) {
    out[unit] = sum;
  }
}

KERNEL joinPieces(int firstGroup, int count, int pieces, __global const double4* in,
                  __global double4* out) {
  int item = ITEM;
  if (item < count) {
    double4 sum = 0;
    for (int i = 0; i < pieces; i++) {
      sum += in[item * pieces + i];
    }
    out[item] = sum;
  }
}

// The rule of mfx.spi.Series.FLAT. Equal values are flat outright, whatever rounding left.
bool isFlat(double squares, int size, int span, int followsRamp, double meanShare,
            __global const double* window, double2 norm) {
  if (squares > FLAT * FLAT * size * size) {
    return false;
  }
  double largest = span == 0 ? 1 : meanShare * fabs(norm.y);
  bool equal = span > 1;
  for (int i = 1; i < span; i++) {
    largest = fmax(largest, fabs(window[i] * norm.x));
    equal &= window[i] == window[1];
  }
  return (equal && (followsRamp || window[1] * norm.x == norm.y)) ||
         sqrt(squares) <= FLAT * size * largest;
}

KERNEL markFlatSeries(int firstGroup, int count, int size, int boxes, int rest, int span, int length,
                      int followsRamp, double meanShare, __global const int2* pairs,
                      __global const double* values, __global const double2* norms,
                      __global double4* sums) {
  int item = ITEM;
  if (item < count) {
    int2 pair = pairs[item / boxes];
    int2 at = pair * length + boxStart(item % boxes, size, rest);
    double4 sum = sums[item];
    sum.x = isFlat(sum.x, size, span, followsRamp, meanShare, values + at.x, norms[pair.x]) ? 0 : sum.x;
    sum.y = isFlat(sum.y, size, span, followsRamp, meanShare, values + at.y, norms[pair.y]) ? 0 : sum.y;
    sums[item] = sum;
  }
}
