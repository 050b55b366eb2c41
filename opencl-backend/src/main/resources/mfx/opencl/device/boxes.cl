// From residuals to the four sums of each box: e_x², e_y², e_x e_y and |e_x e_y|.
// A unit is one team's share: a piece of team * RUN points of one box. Small boxes get small
// teams and large boxes many pieces, so every scale fills the device.

// Each unit projects its piece on four functions of the basis.
KERNEL projectBoxes(int firstGroup, int units, int team, int pieces, int size, int quads,
                    __global const double4* basis, __global const double* boxes,
                    __global double4* out) {
  __local double4 scratch[WG];
  int unit = ITEM / team;
  int member = ITEM % team;
  double4 sum = 0;
  if (unit < units) {
    int row = unit / pieces / quads;
    int quad = unit / pieces % quads;
    int from = unit % pieces * team * RUN;
    for (int i = from + member; i < min(size, from + team * RUN); i += team) {
      sum += basis[quad * size + i] * boxes[row * size + i];
    }
  }
  TEAM_REDUCE(sum, scratch, team, PLUS);
  if (unit < units && member == 0) {
    out[unit] = sum;
  }
}

KERNEL subtractFit(int firstGroup, int units, int team, int pieces, int size, int quads,
                   __global const double4* restrict basis, __global const double4* restrict shares,
                   __global double* restrict boxes) {
  int unit = ITEM / team;
  if (unit < units) {
    int row = unit / pieces;
    int from = unit % pieces * team * RUN;
    for (int quad = 0; quad < quads; quad++) {
      double4 share = shares[row * quads + quad];
      for (int i = from + ITEM % team; i < min(size, from + team * RUN); i += team) {
        double4 terms = basis[quad * size + i] * share;
        boxes[row * size + i] -= (terms.x + terms.y) + (terms.z + terms.w);
      }
    }
  }
}

double4 products(double x, double y) { return (double4)(x * x, y * y, x * y, fabs(x * y)); }

KERNEL sumBoxes(int firstGroup, int units, int team, int pieces, int size, int boxes, int rest,
                int rowLength, __global const int2* pairs, __global const double* residuals,
                __global double4* out) {
  __local double4 scratch[WG];
  int unit = ITEM / team;
  int member = ITEM % team;
  double4 sum = 0;
  if (unit < units) {
    int2 at = pairs[unit / pieces / boxes] * rowLength + boxStart(unit / pieces % boxes, size, rest);
    int from = unit % pieces * team * RUN;
    for (int i = from + member; i < min(size, from + team * RUN); i += team) {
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
