// Filters along the first axis, where neighbouring work items read neighbouring cells, and what else
// fields need. A transpose brings up the next axis. A series is a field with one cell in each row.

// A window is the end of one stretch of `window` rows and the start of the next. Each part is
// summed from the joint outwards, so nothing is ever subtracted and no outside cell leaves
// rounding behind. taps holds lead(j) and trail(j) of mfx.spi.Weights.
// The sums are written to out or, if `adds`, added to it. Lines lie inStride and outStride apart.
KERNEL filterAxis(int firstGroup, int items, int inner, int count, int window, int levels, int from, int inStride, int at, int outStride, int adds,
                  __global const real* taps, __global const real* restrict source, __global real* restrict target) {
  int item = ITEM;
  if (item >= items) {
    return;
  }
  int stretches = (count - 1) / window + 1;
  int first = item / inner % stretches * window;
  __global const real* in = source + from + item / inner / stretches * inStride + item % inner;
  __global real* out = target + at + item / inner / stretches * outStride + item % inner;
  real sums[MAX_LEVELS + 1];
  for (int j = 0; j <= levels; j++) {
    sums[j] = 0;
  }
  for (int row = first + window - 1; row >= first; row--) {
    for (int j = levels - 1; j >= 0; j--) {
      sums[j] = add(sums[j], sub(mul(taps[2 * j + 1], in[row * inner]), sums[j + 1]));
    }
    if (row < count) {
      out[row * inner] = adds ? add(out[row * inner], sums[0]) : sums[0];
    }
  }
  for (int j = 0; j < levels; j++) {
    sums[j] = 0;
  }
  for (int row = first + 1; row < min(count, first + window); row++) {
    for (int j = 0; j < levels; j++) {
      sums[j] = add(sums[j], add(sums[j + 1], mul(taps[2 * j], in[(row + window - 1) * inner])));
    }
    out[row * inner] = add(out[row * inner], sums[0]);
  }
}

// The same for tabulated weights, with an item for each sum.
KERNEL convolveAxis(int firstGroup, int items, int inner, int count, int window, int levels, int from, int inStride, int at, int outStride, int adds,
                    __global const real* weights, __global const real* restrict source, __global real* restrict target) {
  int item = ITEM;
  if (item < items) {
    int line = item / (count * inner), cell = item % (count * inner);
    real sum = adds ? target[at + line * outStride + cell] : (real)0;
    for (int k = 0; k < window; k++) {
      sum = mulAdd(weights[k], source[from + line * inStride + cell + k * inner], sum);
    }
    target[at + line * outStride + cell] = sum;
  }
}

// out[at + ...] = the transpose of in or, with `subtract`, what it held less that transpose.
KERNEL transpose(int firstGroup, int rows, int columns, int at, int subtract, __global const real* in, __global real* out) {
  __local real tile[TILE][TILE + 1];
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
      out[cell] = subtract ? sub(out[cell], tile[i % TILE][i / TILE]) : tile[i % TILE][i / TILE];
    }
  }
}

// Sums the products over the boxes of the first axis. y's residuals start at yAt.
KERNEL sumFirstAxis(int firstGroup, int items, int inner, int size, int rest, int yAt, __global const real* residuals, __global real* out) {
  int item = ITEM;
  if (item < items) {
    int at = boxStart(item / inner, size, rest) * inner + item % inner;
    real xx = 0, yy = 0, xy = 0, sizes = 0;
    for (int i = 0; i < size; i++) {
      real x = residuals[at + i * inner], y = residuals[yAt + at + i * inner];
      xx = mulAdd(x, x, xx);
      yy = mulAdd(y, y, yy);
      xy = mulAdd(x, y, xy);
      sizes = add(sizes, magnitude(mul(x, y)));
    }
    out[4 * item] = xx;
    out[4 * item + 1] = yy;
    out[4 * item + 2] = xy;
    out[4 * item + 3] = sizes;
  }
}

// The four sums count as part of the inner axes.
KERNEL sumLaterAxis(int firstGroup, int items, int inner, int length, int size, int boxes, int rest, __global const real* in, __global real* out) {
  int item = ITEM;
  if (item < items) {
    int line = item / inner;
    int at = (line / boxes * length + boxStart(line % boxes, size, rest)) * inner + item % inner;
    real sum = 0;
    for (int i = 0; i < size; i++) {
      sum = add(sum, in[at + i * inner]);
    }
    out[item] = sum;
  }
}

// Copies the boxes of every field, one after another. An axis is (length, size, boxes, rest).
KERNEL gatherCells(int firstGroup, int items, int dimension, __global const int4* axes, __global const real* values, __global real* out) {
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
    out[item] = values[box * stride + at];
  }
}

KERNEL accumulateAxis(int firstGroup, int items, int inner, int size, __global real* cells) {
  int item = ITEM;
  if (item < items) {
    int at = item / inner * size * inner + item % inner;
    real sum = 0;
    for (int i = 0; i < size; i++) {
      sum = add(sum, cells[at + i * inner]);
      cells[at + i * inner] = sum;
    }
  }
}
