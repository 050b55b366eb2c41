// What all kernels share. The host defines WG, the work-group size, and TEAM, both powers of two.
// No loop may grow with the length or the scale: a display's watchdog ends a long kernel, and Mesa
// ends a work item's loops in silence after 65,535 turns in all.
#pragma OPENCL FP_CONTRACT OFF

// The host cuts long launches short, and passes each kernel the index of its first group.
#define KERNEL __kernel __attribute__((reqd_work_group_size(WG, 1, 1))) void
#define GROUP (firstGroup + (int)get_group_id(0))
#define LANE ((int)get_local_id(0))
#define ITEM (GROUP * WG + LANE)

// Boxes from the front and from the back alternate, as in mfx.spi.Boxes.
int boxStart(int box, int size, int rest) {
  return rest == 0 ? box * size : (box >> 1) * size + (box & 1) * rest;
}

// One method at one scale, as mfx.opencl.pipeline.StageTable writes it.
typedef struct {
  int kind, size, boxes, rest;
  int past, window, functions, constantsAt;
  // A box reads the row in which it starts. Each series has so many rows, rowStep points apart.
  int rowStep, rowLength, rows, rowsAt;
  int sumsAt, boundsAt;
  // A unit of work is one piece of a large box, or a bundle of small ones.
  int pieces, pieceLength, bundle;
  // Where its units, its chunks, its boxes, its four sums and its fits start among all stages'.
  int first[2], boxesAt, partsAt, fitsAt;
} Stage;

enum { AVERAGE, LINE, BASIS, GIVEN };
enum { UNITS, CHUNKS };

// A stage's constants start with these. A basis's functions follow.
enum { WEIGHT, RAMP, SLOPE_WEIGHT, ERROR_PER_Z, ERROR, FLAT_SQUARES, FUNCTIONS };

int stageOf(__global const Stage* stages, int count, int kind, int index) {
  int low = 0;
  for (int high = count; high - low > 1;) {
    int middle = (low + high) / 2;
    if (stages[middle].first[kind] <= index) {
      low = middle;
    } else {
      high = middle;
    }
  }
  return low;
}
