// Turns the four sums of each box into rows of moments, as in mfx.spi.Moments. A pair has four kinds of
// box value: xx, yy, the job's cross form, and the signed product. The bits of its component z say which
// are wanted. A row holds these numbers, then each order's power sum, then each order's weighted logarithm.
enum { USED, SUM, LOG_SUM, LOG_SQUARES, HIGH, LOW, POWERS };
enum { ABSOLUTE, COVARIANCE, SIGNED };

// The smallest root of a sum of squares that is exact enough, by the rule of the CPU backend's guard.
rough leastRoot(__global const Stage* s, __global const real* c, __global const float* bounds, int series, int box) {
  rough error = roughly(c[ERROR]);
  if (s->boundsAt >= 0) {
    error += roughly(c[ERROR_PER_Z]) * bounds[s->boundsAt + series * s->rows + (s->rows == 1 ? 0 : boxStart(box, s->size, s->rest) / s->rowStep)];
  }
  return error;
}

// The boxes of one pair at one stage that one work item summarises.
typedef struct {
  int pair, first, stride, last;
} Chunk;

Chunk chunkOf(__global const Stage* s, int index) {
  int each = (s->boxes + CHUNK - 1) / CHUNK, own = (index - s->first[CHUNKS]) % each;
  Chunk chunk;
  chunk.pair = (index - s->first[CHUNKS]) / each;
  // Where work items run side by side, the boxes are dealt out in turn, so that their reads coalesce.
  chunk.first = TEAM > 1 ? own : own * CHUNK;
  chunk.stride = TEAM > 1 ? each : 1;
  chunk.last = min(s->boxes, chunk.first + CHUNK * chunk.stride);
  return chunk;
}

// Returns which of a box's four sums holds a kind of box value.
int columnOf(int kind, int form) { return kind < 2 ? kind : kind == 2 && form == ABSOLUTE ? 3 : 2; }

bool hasSigns(int kind, int form) { return kind == 3 || (kind == 2 && form == SIGNED); }

// Marks the boxes of a chunk that may be inexact, which the host then recomputes. Of the other
// boxes it stores the count, the sum, and the two shifts that keep their powers in range.
KERNEL sumChunks(int firstGroup, int chunks, int stageCount, int orders, int form, __global const Stage* stages, __global const int4* pairs,
                 __global const real* constants, __global const float* bounds, __global const real* restrict parts,
                 __global uchar* restrict doubts, __global real* restrict out) {
  int item = ITEM;
  if (item >= chunks) {
    return;
  }
  __global const Stage* s = stages + stageOf(stages, stageCount, CHUNKS, item);
  __global const real* c = constants + s->constantsAt;
  Chunk chunk = chunkOf(s, item);
  int4 pair = pairs[chunk.pair];
  int width = 4 * s->pieces, count = 0;
  __global const real* all = parts + s->partsAt + chunk.pair * s->boxes * width;
  __global uchar* doubted = doubts + s->boxesAt + chunk.pair * s->boxes;
  for (int box = chunk.first; box < chunk.last; box += chunk.stride) {
    __global const real* sums = all + box * width;
    rough rootX = sqrt(roughly(sums[0])), rootY = sqrt(roughly(sums[1]));
    rough leastX = leastRoot(s, c, bounds, pair.x, box), leastY = leastRoot(s, c, bounds, pair.y, box);
    // Errors of random sign mostly cancel in a sum of products.
    bool sure = rootX > leastX && rootY > leastY && fmin(roughly(sums[0]), roughly(sums[1])) > roughly(c[FLAT_SQUARES]) &&
                8 * fabs(roughly(sums[columnOf(2, form)])) > leastX * rootY + leastY * rootX;
    doubted[box] = !sure;
    count += sure;
  }
  for (int kind = 0; kind < 4; kind++) {
    if (pair.z >> kind & 1) {
      real sum = 0;
      rough largest = roughly(c[FLAT_SQUARES]), smallest = FLT_MAX;
      for (int box = chunk.first; box < chunk.last; box += chunk.stride) {
        if (!doubted[box]) {
          real value = all[box * width + columnOf(kind, form)];
          sum = add(sum, hasSigns(kind, form) ? value : magnitude(value));
          largest = fmax(largest, fabs(roughly(value)));
          smallest = roughly(value) == 0 ? smallest : fmin(smallest, fabs(roughly(value)));
        }
      }
      __global real* row = out + (4 * item + kind) * (POWERS + 2 * orders);
      row[USED] = exactly(count);
      row[SUM] = sum;
      row[LOG_SUM] = 0;
      row[LOG_SQUARES] = 0;
      // A shift may be any number near the extreme logarithm, so it need not be exact.
      row[HIGH] = precisely(log(largest) * HALF);
      row[LOW] = precisely(log(smallest) * HALF);
    }
  }
}

// A box's value, or zero if the box is in doubt or past the end of the chunk.
#define VALUE(i) (box + i < chunk.last && !doubted[box + i] ? values[(box + i) * width] : (real)0)
#if LANES == 1
#define VALUES VALUE(0)
#else
#define VALUES (wide)(VALUE(0), VALUE(1), VALUE(2), VALUE(3), VALUE(4), VALUE(5), VALUE(6), VALUE(7))
#endif

// Raises one kind of box value in a chunk to the orders of one ladder: at most RUNGS evenly spaced
// orders of one sign, as mfx.opencl.pipeline.Ladders describes them.
// Each power is the last one times a ratio, and the sums stay in registers.
KERNEL raiseChunks(int firstGroup, int chunks, int ladderCount, int stageCount, int orders, int form, __global const Stage* stages,
                   __global const int4* pairs, __global const int4* ladders, __global const real* q, __global const real* restrict parts,
                   __global const uchar* restrict doubts, __global real* restrict out) {
  if (ITEM >= 4 * chunks * ladderCount) {
    return;
  }
  int item = ITEM % chunks, kind = ITEM / chunks / ladderCount;
  int4 ladder = ladders[ITEM / chunks % ladderCount];
  __global const Stage* s = stages + stageOf(stages, stageCount, CHUNKS, item);
  Chunk chunk = chunkOf(s, item);
  if (!(pairs[chunk.pair].z >> kind & 1)) {
    return;
  }
  int width = 4 * s->pieces;
  __global const uchar* doubted = doubts + s->boxesAt + chunk.pair * s->boxes;
  real first = q[ladder.x], step = ladder.y > 1 ? sub(q[ladder.x + ladder.z], first) : first;
  bool fromZero = roughly(sub(step, first)) == 0;
  __global const real* values = parts + s->partsAt + chunk.pair * s->boxes * width + columnOf(kind, form);
  __global real* row = out + (4 * item + kind) * (POWERS + 2 * orders);
  real shift = row[ladder.z > 0 ? HIGH : LOW];
  wide powers[RUNGS], weighted[RUNGS], logSum = 0, logSquares = 0;
#pragma unroll
  for (int rung = 0; rung < RUNGS; rung++) {
    powers[rung] = 0;
    weighted[rung] = 0;
  }
  // Only the positive orders of the signed product are read.
  int last = kind == 3 && ladder.z < 0 ? 0 : chunk.last;
  for (int box = chunk.first; box < last; box += LANES * chunk.stride) {
    wide value = VALUES, signs = signOf(value), present = magnitude(signs);
    // An absent value is replaced by one, whose logarithm and weight are then zero.
    wide l = logarithm(add(magnitude(value), sub((wide)exactly(1), present))) * HALF * roughly(present);
    wide offset = sub(l, (wide)shift) * roughly(present);
    wide ratio = exponential(mul((wide)step, offset));
    wide weight = (fromZero ? ratio : exponential(mul((wide)first, offset))) * roughly(hasSigns(kind, form) ? signs : present);
    logSum = add(logSum, l);
    logSquares = mulAdd(l, l, logSquares);
#pragma unroll
    for (int rung = 0; rung < RUNGS; rung++) {
      powers[rung] = add(powers[rung], weight);
      weighted[rung] = mulAdd(weight, l, weighted[rung]);
      weight = mul(weight, ratio);
    }
  }
#pragma unroll
  for (int rung = 0; rung < RUNGS; rung++) {
    if (rung < ladder.y) {
      row[POWERS + ladder.x + rung * ladder.z] = total(powers[rung]);
      row[POWERS + orders + ladder.x + rung * ladder.z] = total(weighted[rung]);
    }
  }
  if (ITEM / chunks % ladderCount == 0) {
    row[LOG_SUM] = total(logSum);
    row[LOG_SQUARES] = total(logSquares);
  }
}

// Does one round of a tree reduction over the chunks of each wanted row, which is given as a pair and a kind.
// Before the round a row has `inSlots` partial results, each of `span` chunks, and afterwards it has `slots`.
// Each work item merges one order of one slot. One further item for each slot merges the leading numbers.
KERNEL mergeChunks(int firstGroup, int items, int rowCount, int orders, int span, int inSlots, int slots, __global const Stage* stages,
                   __global const int2* wanted, __global const real* constants, __global const real* restrict in, __global real* restrict out) {
  int item = ITEM;
  if (item >= items) {
    return;
  }
  int k = item % (orders + 1), width = POWERS + 2 * orders;
  int slot = item / (orders + 1) % slots, whole = item / (orders + 1) / slots;
  __global const Stage* s = stages + whole / rowCount;
  int2 row = wanted[whole % rowCount];
  int each = (s->boxes + CHUNK - 1) / CHUNK, last = min((each - 1) / span + 1, (slot + 1) * RUN);
  __global const real* first = in + (span == 1 ? 4 * (s->first[CHUNKS] + row.x * each) + row.y : whole * inSlots) * width;
  int stride = span == 1 ? 4 * width : width;
  __global real* merged = out + item / (orders + 1) * width;
  real used = 0, sum = 0, logSum = 0, logSquares = 0, high = 0, low = 0;
  for (int chunk = slot * RUN; chunk < last; chunk++) {
    __global const real* part = first + chunk * stride;
    if (roughly(part[USED]) > 0) {
      high = roughly(used) == 0 || roughly(part[HIGH]) > roughly(high) ? part[HIGH] : high;
      low = roughly(used) == 0 || roughly(part[LOW]) < roughly(low) ? part[LOW] : low;
      used = k == orders ? add(used, part[USED]) : exactly(1);
      if (k == orders) {
        sum = add(sum, part[SUM]);
        logSum = add(logSum, part[LOG_SUM]);
        logSquares = add(logSquares, part[LOG_SQUARES]);
      }
    }
  }
  if (k == orders) {
    merged[USED] = used;
    merged[SUM] = sum;
    merged[LOG_SUM] = logSum;
    merged[LOG_SQUARES] = logSquares;
    merged[HIGH] = high;
    merged[LOW] = low;
    return;
  }
  real q = constants[k], power = 0, weighted = 0;
  // No ladder holds the order zero, whose power sums are never read.
  for (int chunk = slot * RUN; chunk < last && roughly(q) != 0; chunk++) {
    __global const real* part = first + chunk * stride;
    if (roughly(part[USED]) > 0) {
      real move = roughly(q) > 0 ? sub(part[HIGH], high) : sub(part[LOW], low);
      real factor = roughly(move) == 0 ? exactly(1) : exponential(mul(q, move));
      power = mulAdd(factor, part[POWERS + k], power);
      weighted = mulAdd(factor, part[POWERS + orders + k], weighted);
    }
  }
  merged[POWERS + k] = power;
  merged[POWERS + orders + k] = weighted;
}
