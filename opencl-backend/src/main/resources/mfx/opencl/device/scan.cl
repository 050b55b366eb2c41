// Exclusive running sums along rows, in two doubles. A profile of 10^7 points then still
// resolves the tiniest boxes of a cascade. Input and output may be one buffer.

KERNEL scanRowsAlone(int firstGroup, int rows, int length, __global const double2* in,
                     __global double2* out) {
  int row = ITEM;
  double2 sum = 0;
  for (int i = 0; row < rows && i < length; i++) {
    double2 value = in[row * length + i];
    out[row * length + i] = sum;
    sum = wideAdd(sum, value);
  }
}

// Each group scans WG * SCAN_ITEMS numbers of one row, and leaves their total.
KERNEL scanBlocks(int firstGroup, int blocksPerRow, int length, __global const double2* in,
                  __global double2* out, __global double2* totals) {
  __local double2 block[WG * SCAN_ITEMS];
  __local double2 shares[WG];
  int first = GROUP % blocksPerRow * WG * SCAN_ITEMS;
  int at = GROUP / blocksPerRow * length + first;
  for (int i = LANE; i < WG * SCAN_ITEMS; i += WG) {
    block[i] = first + i < length ? in[at + i] : (double2)0;
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  double2 sum = 0;
  for (int i = LANE * SCAN_ITEMS; i < (LANE + 1) * SCAN_ITEMS; i++) {
    double2 value = block[i];
    block[i] = sum;
    sum = wideAdd(sum, value);
  }
  shares[LANE] = sum;
  for (int reach = 1; reach < WG; reach <<= 1) {
    barrier(CLK_LOCAL_MEM_FENCE);
    double2 earlier = LANE >= reach ? shares[LANE - reach] : (double2)0;
    barrier(CLK_LOCAL_MEM_FENCE);
    shares[LANE] = wideAdd(shares[LANE], earlier);
  }
  barrier(CLK_LOCAL_MEM_FENCE);
  for (int i = LANE; i < WG * SCAN_ITEMS && first + i < length; i += WG) {
    out[at + i] = i < SCAN_ITEMS ? block[i] : wideAdd(shares[i / SCAN_ITEMS - 1], block[i]);
  }
  if (LANE == WG - 1) {
    totals[GROUP] = shares[LANE];
  }
}

KERNEL addBlockOffsets(int firstGroup, int blocksPerRow, int length, __global double2* out,
                       __global const double2* offsets) {
  int first = GROUP % blocksPerRow * WG * SCAN_ITEMS;
  int at = GROUP / blocksPerRow * length + first;
  for (int i = LANE; i < WG * SCAN_ITEMS && first + i < length; i += WG) {
    out[at + i] = wideAdd(offsets[GROUP], out[at + i]);
  }
}
