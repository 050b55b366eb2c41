// The kernels for fields. Filters run along the first axis, where neighbouring work items read neighbouring
// cells, and a transpose then makes the next axis the first. A series is a field with one cell in each row.

// Computes sliding sums with polynomial weights. The axis is cut into stretches of `window` rows, so each
// window is the end of one stretch plus the start of the next. Both parts are summed outwards from the
// boundary, the first one `backwards`. So nothing is subtracted, and no cell outside a window affects its
// rounding. A work item takes one block of one part, as in scan.cl.
// taps holds the factor by which a level enters the next in a step, and then each level's weight.
// The sums are written to the target or, if `adds`, added to it. Lines lie inStride and outStride apart.
KERNEL filterAxis(int firstGroup, int items, int inner, int count, int window, int from, int inStride, int at, int outStride, int adds,
                  int levels, int block, int backwards, __global const real* taps, __global const real* restrict source,
                  __global real* restrict target, int writes, __global real* restrict states) {
  int item = ITEM;
  if (item >= items) {
    return;
  }
  int blocks = (window - 1) / block + 1, stretches = (count - 1) / window + 1;
  int begin = item / inner % blocks * block;
  int first = item / inner / blocks % stretches * window;
  int line = item / inner / blocks / stretches;
  __global const real* in = source + from + line * inStride + item % inner;
  __global real* out = target + at + line * outStride + item % inner;
  rough flow = roughly(taps[0]);
  // The loops over levels are unrolled, so that the sums stay in registers.
  real sums[MAX_LEVELS + 1];
#pragma unroll
  for (int j = 0; j <= MAX_LEVELS; j++) {
    sums[j] = writes && begin > 0 && j < levels ? states[j * items + item - inner] : (real)0;
  }
  int end = min(begin + block, backwards ? window : min(window, count - first) - 1);
  for (int step = begin; step < end; step++) {
    int row = backwards ? first + window - 1 - step : first + 1 + step;
    real cell = in[(backwards ? row : row + window - 1) * inner];
    if (backwards) {
#pragma unroll
      for (int j = MAX_LEVELS - 1; j >= 0; j--) {
        if (j < levels) {
          sums[j] = add(sums[j], sub(mul(taps[1 + j], cell), sums[j + 1] * flow));
        }
      }
    } else {
#pragma unroll
      for (int j = 0; j < MAX_LEVELS; j++) {
        if (j < levels) {
          sums[j] = add(sums[j], add(sums[j + 1] * flow, mul(taps[1 + j], cell)));
        }
      }
    }
    if (writes && row < count) {
      out[row * inner] = adds ? add(out[row * inner], sums[0]) : sums[0];
    }
  }
#pragma unroll
  for (int j = 0; j < MAX_LEVELS; j++) {
    if (!writes && j < levels) {
      states[j * items + item] = sums[j];
    }
  }
}

// Computes sliding sums with up to RUN tabulated weights, from `first` on. Each work item takes one sum.
KERNEL convolveAxis(int firstGroup, int items, int inner, int count, int window, int from, int inStride, int at, int outStride, int adds,
                    int first, __global const real* weights, __global const real* restrict source, __global real* restrict target) {
  int item = ITEM;
  if (item < items) {
    int line = item / (count * inner), cell = item % (count * inner);
    real sum = adds ? target[at + line * outStride + cell] : (real)0;
    for (int k = first; k < min(window, first + RUN); k++) {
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

// Sums the products over each run of each box of the first axis. y's residuals start at yAt.
KERNEL sumFirstAxis(int firstGroup, int items, int inner, int size, int rest, int yAt, __global const real* residuals, __global real* out) {
  int item = ITEM;
  if (item < items) {
    int runs = (size - 1) / RUN + 1, first = item / inner % runs * RUN;
    int at = boxStart(item / inner / runs, size, rest) * inner + item % inner;
    real xx = 0, yy = 0, xy = 0, sizes = 0;
    for (int i = first; i < min(size, first + RUN); i++) {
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

// Sums each run of each box along an axis.
KERNEL sumRuns(int firstGroup, int items, int inner, int length, int size, int boxes, int rest, __global const real* in, __global real* out) {
  int item = ITEM;
  if (item < items) {
    int runs = (size - 1) / RUN + 1, first = item / inner % runs * RUN;
    int line = item / inner / runs;
    int at = (line / boxes * length + boxStart(line % boxes, size, rest)) * inner + item % inner;
    real sum = 0;
    for (int i = first; i < min(size, first + RUN); i++) {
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
    // After the divisions by every axis, `box` is the index of the field.
    out[item] = values[box * stride + at];
  }
}
