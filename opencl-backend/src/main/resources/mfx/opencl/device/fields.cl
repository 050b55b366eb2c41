// From fields to the four sums of each box. Filters always run along the first axis, where
// neighbouring work items read neighbouring cells; a transpose then brings up the next axis.

// A window is the end of one stretch of `window` rows and the start of the next. Each part is
// summed from the joint outwards, so nothing is ever subtracted and no outside cell leaves
// rounding behind. taps holds lead(j) and trail(j) of mfx.spi.Weights.
KERNEL filterAxis(int firstGroup, int items, int inner, int count, int window, int levels, int from,
                  double unit, double mean, __global const double2* taps,
                  __global const double* restrict in, __global double* restrict out) {
  int item = ITEM;
  if (item < items) {
    int first = item / inner * window;
    int column = item % inner;
    double sums[MAX_LEVELS + 1];
    for (int j = 0; j <= levels; j++) {
      sums[j] = 0;
    }
    for (int row = first + window - 1; row >= first; row--) {
      double value = in[from + row * inner + column] * unit - mean;
      for (int j = levels - 1; j >= 0; j--) {
        sums[j] += taps[j].y * value - sums[j + 1];
      }
      if (row < count) {
        out[row * inner + column] = sums[0];
      }
    }
    for (int j = 0; j < levels; j++) {
      sums[j] = 0;
    }
    for (int row = first + 1; row < min(count, first + window); row++) {
      double value = in[from + (row + window - 1) * inner + column] * unit - mean;
      for (int j = 0; j < levels; j++) {
        sums[j] += sums[j + 1] + taps[j].x * value;
      }
      out[row * inner + column] += sums[0];
    }
  }
}

KERNEL convolveAxis(int firstGroup, int items, int inner, int window, int from, double unit,
                    double mean, __global const double* weights, __global const double* in,
                    __global double* out) {
  int item = ITEM;
  if (item < items) {
    double sum = 0;
    for (int k = 0; k < window; k++) {
      sum += weights[k] * (in[from + item + k * inner] * unit - mean);
    }
    out[item] = sum;
  }
}

// out[at + ...] = the transpose of in or, with `subtract`, what it held less that transpose.
KERNEL transpose(int firstGroup, int rows, int columns, int at, int subtract,
                 __global const double* in, __global double* out) {
  __local double tile[TILE][TILE + 1];
  int across = (columns + TILE - 1) / TILE;
  int top = GROUP / across * TILE;
  int left = GROUP % across * TILE;
  for (int i = LANE; i < TILE * TILE; i += WG) {
    if (top + i / TILE < rows && left + i % TILE < columns) {
      tile[i / TILE][i % TILE] = in[(top + i / TILE) * columns + left + i % TILE];
    }
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  for (int i = LANE; i < TILE * TILE; i += WG) {
    if (top + i % TILE < rows && left + i / TILE < columns) {
      int cell = at + (left + i / TILE) * rows + top + i % TILE;
      out[cell] = subtract ? out[cell] - tile[i % TILE][i / TILE] : tile[i % TILE][i / TILE];
    }
  }
}

// Sums the products over the boxes of the first axis. y's residuals start at yAt.
KERNEL sumFirstAxis(int firstGroup, int items, int inner, int size, int rest, int yAt,
                    __global const double* residuals, __global double4* out) {
  int item = ITEM;
  if (item < items) {
    int at = boxStart(item / inner, size, rest) * inner + item % inner;
    double4 sum = 0;
    for (int i = 0; i < size; i++) {
      sum += products(residuals[at + i * inner], residuals[yAt + at + i * inner]);
    }
    out[item] = sum;
  }
}

KERNEL sumLaterAxis(int firstGroup, int items, int inner, int length, int size, int boxes, int rest,
                    __global const double4* in, __global double4* out) {
  int item = ITEM;
  if (item < items) {
    int line = item / inner;
    int at = (line / boxes * length + boxStart(line % boxes, size, rest)) * inner + item % inner;
    double4 sum = 0;
    for (int i = 0; i < size; i++) {
      sum += in[at + i * inner];
    }
    out[item] = sum;
  }
}

// Copies every box of every field into a row of its own. An axis is (length, size, boxes, rest).
KERNEL gatherCells(int firstGroup, int items, int dimension, __global const int4* axes,
                   __global const double* values, __global const double2* norms,
                   __global double* out) {
  int item = ITEM;
  if (item < items) {
    int cell = item;
    int box = item;
    for (int a = 0; a < dimension; a++) {
      box /= axes[a].y;
    }
    int at = 0;
    int stride = 1;
    for (int a = dimension - 1; a >= 0; a--) {
      int4 axis = axes[a];
      at += (boxStart(box % axis.z, axis.y, axis.w) + cell % axis.y) * stride;
      stride *= axis.x;
      cell /= axis.y;
      box /= axis.z;
    }
    // What is left of the box index is the field's.
    out[item] = values[box * stride + at] * norms[box].x - norms[box].y;
  }
}

KERNEL accumulateAxis(int firstGroup, int items, int inner, int size, __global double* cells) {
  int item = ITEM;
  if (item < items) {
    int at = item / inner * size * inner + item % inner;
    double sum = 0;
    for (int i = 0; i < size; i++) {
      sum += cells[at + i * inner];
      cells[at + i * inner] = sum;
    }
  }
}

// A box is flat if what the fit left is only rounding beside what it removed.
KERNEL markFlatFits(int firstGroup, int boxes, int quads, int yAt, __global const double4* shares,
                    __global double4* sums) {
  int box = ITEM;
  if (box < boxes) {
    double2 fitted = 0;
    for (int quad = 0; quad < quads; quad++) {
      double4 x = shares[box * quads + quad];
      double4 y = shares[(yAt + box) * quads + quad];
      fitted += (double2)(dot(x, x), dot(y, y));
    }
    double4 sum = sums[box];
    sum.xy = select(sum.xy, (double2)0, sum.xy <= FLAT * FLAT * fitted);
    sums[box] = sum;
  }
}
