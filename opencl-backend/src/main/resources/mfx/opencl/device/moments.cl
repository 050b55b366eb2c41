// From the four sums of each box to the rows of mfx.spi.Moments. A pair has four kinds of box value:
// xx, yy, the job's cross form, and the signed product. Its z says, bit by bit, which are wanted.
// A row has these numbers, then the power sum of each order, then the weighted logarithm of each.
enum { USED, SUM, LOG_SUM, LOG_SQUARES, HIGH, LOW, POWERS };
enum { ABSOLUTE, COVARIANCE, SIGNED };

// The smallest root of a sum of squares that is exact enough, by the rule of the CPU backend's guard.
rough leastRoot(const Stage* s, __global const real* c, __global const float* bounds, int series, int box) {
  rough error = roughly(c[ERROR]);
  if (s->boundsAt >= 0) {
    error += roughly(c[ERROR_PER_Z]) * bounds[s->boundsAt + series * s->rows + (s->rows == 1 ? 0 : boxStart(box, s->size, s->rest) / s->rowStep)];
  }
  return error;
}

// Sums the powers of one sign of q among the orders of a band. It walks away from zero, so that
// equal steps share their exponentials.
void raise(int direction, int band, int orders, int count, real shift, __global const real* steps, real* logs, char* signs, __global real* row) {
  real weights[CHUNK], ratios[CHUNK];
  real step = 0;
  for (int i = 0; i < count; i++) {
    weights[i] = exactly(signs[i]);
  }
  int end = min(orders, band + BAND);
  for (int k = direction > 0 ? band : end - 1; k >= band && k < end; k += direction) {
    if (roughly(steps[k]) * direction > 0) {
      if (roughly(sub(steps[k], step)) != 0) {
        step = steps[k];
        for (int i = 0; i < count; i += LANES) {
          store(exponential(mul((wide)step, sub(load(logs, i), (wide)shift))), ratios, i);
        }
      }
      wide power = 0, weighted = 0;
      for (int i = 0; i < count; i += LANES) {
        wide weight = mul(load(weights, i), load(ratios, i));
        store(weight, weights, i);
        power = add(power, weight);
        weighted = mulAdd(weight, load(logs, i), weighted);
      }
      row[POWERS + k] = total(power);
      row[POWERS + orders + k] = total(weighted);
    }
  }
}

// Fills a row from some values, and leaves their logarithms in their place.
void summarise(real* values, int count, bool hasSigns, bool negativeOrders, int band, int orders, __global const real* steps, __global real* row) {
  char signs[CHUNK];
  real sum = 0, high = 0, low = 0;
  int padded = (count + LANES - 1) / LANES * LANES;
  // The padding repeats a value with no weight, so that no power of it overflows.
  for (int i = 0; i < padded; i++) {
    real value = values[i < count ? i : 0];
    signs[i] = i >= count || roughly(value) == 0 ? 0 : hasSigns && roughly(value) < 0 ? -1 : 1;
    values[i] = roughly(value) == 0 ? exactly(1) : magnitude(value);
    sum = mulAdd(exactly(signs[i]), values[i], sum);
  }
  row[SUM] = sum;
  if (orders == 0) {
    return;
  }
  wide logSum = 0, logSquares = 0;
  for (int i = 0; i < padded; i += LANES) {
    wide l = logarithm(load(values, i)) * HALF;
    store(l, values, i);
    l = keepFirst(l, count - i);
    logSum = add(logSum, l);
    logSquares = mulAdd(l, l, logSquares);
  }
  for (int i = 0; i < count; i++) {
    high = i == 0 || roughly(values[i]) > roughly(high) ? values[i] : high;
    low = i == 0 || roughly(values[i]) < roughly(low) ? values[i] : low;
  }
  row[LOG_SUM] = total(logSum);
  row[LOG_SQUARES] = total(logSquares);
  row[HIGH] = high;
  row[LOW] = low;
  for (int k = band; k < min(orders, band + BAND); k++) {
    row[POWERS + k] = 0;
    row[POWERS + orders + k] = 0;
  }
  raise(1, band, orders, padded, high, steps, values, signs, row);
  if (negativeOrders) {
    raise(-1, band, orders, padded, low, steps, values, signs, row);
  }
}

// Each item takes a chunk of one pair's boxes, and the orders from `band` on. A box in doubt is
// marked, and left to the host.
KERNEL sumChunks(int firstGroup, int chunks, int stageCount, int band, int orders, int form, __global const Stage* stages, __global const int4* pairs,
                 __global const real* constants, __global const float* bounds, __global const real* restrict parts,
                 __global uchar* restrict doubts, __global real* restrict out) {
  int item = ITEM;
  if (item >= chunks) {
    return;
  }
  Stage s = stages[stageOf(stages, stageCount, CHUNKS, item)];
  __global const real* c = constants + s.constantsAt;
  int each = (s.boxes + CHUNK - 1) / CHUNK;
  int index = (item - s.first[CHUNKS]) / each, own = (item - s.first[CHUNKS]) % each;
  // Where items run side by side, the boxes are dealt out in turn, so that neighbours read neighbours.
  int first = TEAM > 1 ? own : own * CHUNK, stride = TEAM > 1 ? each : 1, last = min(s.boxes, first + CHUNK * stride);
  int4 pair = pairs[index];
  __global const real* all = parts + s.partsAt + 4 * index * s.boxes * s.pieces;
  __global uchar* doubted = doubts + s.boxesAt + index * s.boxes;
  int crossAt = form == ABSOLUTE ? 3 : 2;
  for (int box = first; box < last; box += stride) {
    __global const real* sums = all + 4 * box * s.pieces;
    rough rootX = sqrt(roughly(sums[0])), rootY = sqrt(roughly(sums[1]));
    rough leastX = leastRoot(&s, c, bounds, pair.x, box), leastY = leastRoot(&s, c, bounds, pair.y, box);
    // Errors of random sign mostly cancel in a sum of products.
    doubted[box] = !(rootX > leastX && rootY > leastY && fmin(roughly(sums[0]), roughly(sums[1])) > roughly(c[FLAT_SQUARES]) &&
                     8 * fabs(roughly(sums[crossAt])) > leastX * rootY + leastY * rootX);
  }
  for (int kind = 0; kind < 4; kind++) {
    if (pair.z >> kind & 1) {
      real values[CHUNK];
      int count = 0;
      for (int box = first; box < last; box += stride) {
        values[count] = all[4 * box * s.pieces + (kind < 2 ? kind : kind == 2 ? crossAt : 2)];
        count += !doubted[box];
      }
      __global real* row = out + (4 * item + kind) * (POWERS + 2 * orders);
      row[USED] = exactly(count);
      if (count > 0) {
        // The steps between the orders are the first constants.
        summarise(values, count, kind == 3 || (kind == 2 && form == SIGNED), kind < 3, band, orders, constants, row);
      }
    }
  }
}

// One round of a tree that merges the chunks of each wanted row, which is given as a pair and a kind.
// A row comes in as one for every `span` chunks, in `inSlots` places, and goes out in `slots`.
// Each item takes one order of one place, and the item past the last order the rest of it.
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
  real sums[POWERS] = {0, 0, 0, 0, 0, 0};
  for (int chunk = slot * RUN; chunk < last; chunk++) {
    __global const real* part = first + chunk * stride;
    if (roughly(part[USED]) > 0) {
      if (orders > 0) {
        bool any = roughly(sums[USED]) > 0;
        sums[HIGH] = !any || roughly(part[HIGH]) > roughly(sums[HIGH]) ? part[HIGH] : sums[HIGH];
        sums[LOW] = !any || roughly(part[LOW]) < roughly(sums[LOW]) ? part[LOW] : sums[LOW];
      }
      for (int i = USED; k == orders && i <= (orders > 0 ? LOG_SQUARES : SUM); i++) {
        sums[i] = add(sums[i], part[i]);
      }
      sums[USED] = k == orders ? sums[USED] : exactly(1);
    }
  }
  if (k == orders) {
    for (int i = 0; i < POWERS; i++) {
      merged[i] = sums[i];
    }
    return;
  }
  real q = constants[orders + k], power = 0, weighted = 0;
  int shift = roughly(q) > 0 ? HIGH : LOW;
  for (int chunk = slot * RUN; chunk < last; chunk++) {
    __global const real* part = first + chunk * stride;
    if (roughly(part[USED]) > 0) {
      real move = sub(part[shift], sums[shift]);
      real factor = roughly(move) == 0 ? exactly(1) : exponential(mul(q, move));
      power = mulAdd(factor, part[POWERS + k], power);
      weighted = mulAdd(factor, part[POWERS + orders + k], weighted);
    }
  }
  merged[POWERS + k] = power;
  merged[POWERS + orders + k] = weighted;
}
