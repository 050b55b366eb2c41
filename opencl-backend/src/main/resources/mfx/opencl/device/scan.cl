// From increments to rows of the profile Z and of its running sum S. Both restart in every row,
// which keeps them small. A row is summed in blocks: totals first, then offsets, then the points.
// drifts holds each series' own mean, which is taken from its increments.

// Stores a block's totals or, once the offsets have replaced them, writes its points.
KERNEL scanBlocks(int firstGroup, int count, int length, int rowStep, int rowLength, int rows, int rowsAt, int sumsAt,
                  int writes, __global const real* restrict values, __global const real* restrict drifts,
                  __global real* restrict blocks, __global real* restrict out) {
  int item = ITEM;
  if (item >= count) {
    return;
  }
  int row = item / (rowLength / BLOCK);
  int first = item % (rowLength / BLOCK) * BLOCK;
  int from = row % rows * rowStep + first;
  __global const real* series = values + row / rows * length;
  real drift = drifts[row / rows];
  real z = 0, sum = 0, size = 0;
  if (writes) {
    real level = blocks[3 * item];
    real below = blocks[3 * item + 1];
    for (int i = 0; i < BLOCK; i++) {
      z = add(z, from + i < length ? sub(series[from + i], drift) : (real)0);
      out[rowsAt + row * rowLength + first + i] = add(level, z);
      out[sumsAt + row * rowLength + first + i] = add(below, mulAdd(exactly(i), level, sum));
      sum = add(sum, z);
    }
  } else {
    for (int i = 0; i < BLOCK; i++) {
      real value = from + i < length ? sub(series[from + i], drift) : (real)0;
      z = add(z, value);
      sum = add(sum, z);
      size = add(size, magnitude(value));
    }
    blocks[3 * item] = z;
    blocks[3 * item + 1] = sum;
    blocks[3 * item + 2] = size;
  }
}

// Also stores bounds on the row's Z and S, from which the guard gets their rounding.
KERNEL scanRows(int firstGroup, int count, int blocksPerRow, int boundsAt, __global real* blocks, __global rough* bounds) {
  int row = ITEM;
  if (row >= count) {
    return;
  }
  real level = 0, below = 0;
  rough mostZ = 0, mostSum = 0;
  for (int at = 3 * row * blocksPerRow; at < 3 * (row + 1) * blocksPerRow; at += 3) {
    real z = blocks[at];
    real sum = blocks[at + 1];
    blocks[at] = level;
    blocks[at + 1] = below;
    mostZ = fmax(mostZ, fabs(roughly(level)) + roughly(blocks[at + 2]));
    mostSum = fmax(mostSum, fabs(roughly(below)));
    below = add(below, mulAdd(exactly(BLOCK), level, sum));
    level = add(level, z);
  }
  bounds[boundsAt + 2 * row] = mostZ;
  bounds[boundsAt + 2 * row + 1] = mostSum + BLOCK * mostZ;
}
