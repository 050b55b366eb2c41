// Running sums without long loops. Each work item sums one block from zero, carryStates passes what
// the blocks leave on to the later ones, and each item then goes through its block again.

// Does one round of a parallel prefix scan. A block's state is its `levels` running sums, each of which sums
// the next. The round adds to it the states of the FAN - 1 blocks at multiples of `distance` before it. For
// each multiple, the table gives the factor by which each deeper level enters a level over that distance.
KERNEL carryStates(int firstGroup, int items, int inner, int blocks, int levels, int distance, int tableAt,
                   __global const real* table, __global const real* restrict in, __global real* restrict out) {
  int item = ITEM;
  if (item >= items) {
    return;
  }
  int reach = min(FAN - 1, item / inner % blocks / distance);
  for (int j = 0; j < levels; j++) {
    real sum = 0;
    for (int m = reach; m >= 0; m--) {
      for (int k = 0; j + k < levels; k++) {
        sum = mulAdd(table[tableAt + m * levels + k], in[(j + k) * items + item - m * distance * inner], sum);
      }
    }
    out[j * items + item] = sum;
  }
}

// From increments to rows of the profile Z and of its running sum S. Both restart in every row,
// which keeps them small. drifts holds each series' own mean, which is taken from its increments.
// It stores a block's state or, with `writes`, its points and a bound on its row's Z, for the guard.
KERNEL scanBlocks(int firstGroup, int items, int length, int rowStep, int rowLength, int rows, int rowsAt, int sumsAt, int boundsAt,
                  __global const real* restrict values, __global const real* restrict drifts, __global real* restrict out,
                  __global int* bounds, int writes, __global real* restrict states) {
  int item = ITEM;
  if (item >= items) {
    return;
  }
  int row = item / (rowLength / BLOCK);
  int first = item % (rowLength / BLOCK) * BLOCK;
  int from = row % rows * rowStep + first;
  __global const real* series = values + row / rows * length;
  real drift = drifts[row / rows];
  real z = 0, sum = 0;
  if (writes) {
    real below = first > 0 ? states[item - 1] : (real)0;
    real level = first > 0 ? states[items + item - 1] : (real)0;
    rough size = fabs(roughly(level));
    for (int i = 0; i < BLOCK; i++) {
      real value = from + i < length ? sub(series[from + i], drift) : (real)0;
      z = add(z, value);
      out[rowsAt + row * rowLength + first + i] = add(level, z);
      out[sumsAt + row * rowLength + first + i] = add(below, mulAdd(exactly(i), level, sum));
      sum = add(sum, z);
      size += fabs(roughly(value));
    }
    // Positive floats sort like their bits read as integers, so an integer maximum works.
    atomic_max(bounds + boundsAt + row, as_int((float)size + FLT_MIN));
  } else {
    for (int i = 0; i < BLOCK; i++) {
      z = add(z, from + i < length ? sub(series[from + i], drift) : (real)0);
      sum = add(sum, z);
    }
    states[item] = sum;
    states[items + item] = z;
    if (first == 0) {
      bounds[boundsAt + row] = 0;
    }
  }
}

// Replaces each line of `size` cells, which lie `inner` apart, with its running sum.
KERNEL accumulateAxis(int firstGroup, int items, int inner, int size, __global real* restrict cells, int writes, __global real* restrict states) {
  int item = ITEM;
  if (item < items) {
    int blocks = (size - 1) / RUN + 1, first = item / inner % blocks * RUN;
    int at = item / inner / blocks * size * inner + item % inner;
    real sum = writes && first > 0 ? states[item - inner] : (real)0;
    for (int i = first; i < min(size, first + RUN); i++) {
      sum = add(sum, cells[at + i * inner]);
      if (writes) {
        cells[at + i * inner] = sum;
      }
    }
    if (!writes) {
      states[item] = sum;
    }
  }
}
