// From the four sums of each box to the rows of mfx.spi.Moments. A pair has four kinds of box value:
// xx, yy, the job's cross form, and the signed product. Its z says, bit by bit, which are wanted.
// A row has these numbers, then the power sum of each order, then the weighted logarithm of each.
enum { DOUBTS, SUM, LOG_SUM, LOG_SQUARES, HIGH, LOW, POWERS };
enum { ABSOLUTE, COVARIANCE, SIGNED };

// The smallest root of a sum of squares that is exact enough, by the rule of the CPU backend's guard.
rough leastRoot(const Stage* s, __global const real* c, __global const rough* bounds, int series, int box) {
  rough error = roughly(c[ERROR]);
  if (s->boundsAt >= 0) {
    int at = s->boundsAt + 2 * (series * s->rows + (s->rows == 1 ? 0 : boxStart(box, s->size, s->rest) / s->rowStep));
    error += roughly(c[ERROR_PER_Z]) * bounds[at] + roughly(c[ERROR_PER_SUM]) * bounds[at + 1];
  }
  return error;
}

// Sums the powers of one sign of q, walking away from zero, so that equal steps share their exponentials.
void raise(int direction, int orders, int count, real shift, __global const real* steps, real* logs, real* signs, __global real* row) {
  real weights[CHUNK], ratios[CHUNK];
  real step = 0;
  for (int i = 0; i < count; i += LANES) {
    store(load(signs, i), weights, i);
  }
  for (int k = direction > 0 ? 0 : orders - 1; k >= 0 && k < orders; k += direction) {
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

void summarise(real* values, int count, bool hasSigns, bool negativeOrders, int orders, __global const real* steps, __global real* row) {
  real logs[CHUNK], signs[CHUNK];
  real sum = 0, high = 0, low = 0;
  int padded = (count + LANES - 1) / LANES * LANES;
  // The padding repeats a value with no weight, so that it changes no extreme.
  for (int i = 0; i < padded; i++) {
    real value = values[i < count ? i : 0];
    logs[i] = magnitude(value);
    signs[i] = exactly(i >= count || roughly(value) == 0 ? 0 : hasSigns && roughly(value) < 0 ? -1 : 1);
    logs[i] = roughly(value) == 0 ? exactly(1) : logs[i];
    sum = mulAdd(signs[i], logs[i], sum);
  }
  row[SUM] = sum;
  if (orders == 0) {
    return;
  }
  wide logSum = 0, logSquares = 0;
  for (int i = 0; i < padded; i += LANES) {
    wide l = logarithm(load(logs, i)) * HALF;
    store(l, logs, i);
    l = mul(l, magnitude(load(signs, i)));
    logSum = add(logSum, l);
    logSquares = mulAdd(l, l, logSquares);
  }
  for (int i = 0; i < count; i++) {
    high = i == 0 || roughly(logs[i]) > roughly(high) ? logs[i] : high;
    low = i == 0 || roughly(logs[i]) < roughly(low) ? logs[i] : low;
  }
  row[LOG_SUM] = total(logSum);
  row[LOG_SQUARES] = total(logSquares);
  row[HIGH] = high;
  row[LOW] = low;
  for (int k = 0; k < 2 * orders; k++) {
    row[POWERS + k] = 0;
  }
  raise(1, orders, padded, high, steps, logs, signs, row);
  if (negativeOrders) {
    raise(-1, orders, padded, low, steps, logs, signs, row);
  }
}

// Each item takes a chunk of one pair's boxes. A box in doubt is marked, and left to the host.
KERNEL sumChunks(int firstGroup, int chunks, int stageCount, int orders, int form, __global const Stage* stages, __global const int4* pairs,
                 __global const real* constants, __global const rough* bounds, __global const real* restrict parts,
                 __global uchar* restrict doubts, __global real* restrict out) {
  int item = ITEM;
  if (item >= chunks) {
    return;
  }
  Stage s = stages[stageOf(stages, stageCount, CHUNKS, item)];
  __global const real* c = constants + s.constantsAt;
  int each = (s.boxes + CHUNK - 1) / CHUNK;
  int index = (item - s.first[CHUNKS]) / each;
  int first = (item - s.first[CHUNKS]) % each * CHUNK;
  int4 pair = pairs[index];
  real values[4][CHUNK];
  int count = 0, last = min(s.boxes, first + CHUNK);
  for (int box = first; box < last; box++) {
    real sums[4] = {0, 0, 0, 0};
    for (int i = 0; i < 4 * s.pieces; i++) {
      sums[i % 4] = add(sums[i % 4], parts[s.partsAt + 4 * (index * s.boxes + box) * s.pieces + i]);
    }
    rough rootX = sqrt(roughly(sums[0])), rootY = sqrt(roughly(sums[1]));
    rough leastX = leastRoot(&s, c, bounds, pair.x, box), leastY = leastRoot(&s, c, bounds, pair.y, box);
    real cross = sums[form == ABSOLUTE ? 3 : 2];
    // Errors of random sign mostly cancel in a sum of products.
    bool sure = rootX > leastX && rootY > leastY && fmin(roughly(sums[0]), roughly(sums[1])) > roughly(c[FLAT_SQUARES]) &&
                8 * fabs(roughly(cross)) > leastX * rootY + leastY * rootX;
    doubts[s.boxesAt + index * s.boxes + box] = !sure;
    values[0][count] = sums[0];
    values[1][count] = sums[1];
    values[2][count] = cross;
    values[3][count] = sums[2];
    count += sure;
  }
  int width = POWERS + 2 * orders;
  for (int kind = 0; kind < 4; kind++) {
    __global real* row = out + (4 * item + kind) * width;
    row[DOUBTS] = exactly(last - first - count);
    if (count > 0 && (pair.z >> kind & 1)) {
      // The steps between the orders are the first constants.
      summarise(values[kind], count, kind == 3 || (kind == 2 && form == SIGNED), kind < 3, orders, constants, row);
    }
  }
}

// Each item merges one order of one wanted row, given as a pair and a kind, over its chunks.
// The item past the last order takes the rest of the row.
KERNEL mergeChunks(int firstGroup, int items, int rowCount, int orders, __global const Stage* stages, __global const int2* wanted,
                   __global const real* constants, __global const real* restrict chunks, __global real* restrict out) {
  int item = ITEM;
  if (item >= items) {
    return;
  }
  int k = item % (orders + 1), width = POWERS + 2 * orders;
  Stage s = stages[item / (orders + 1) / rowCount];
  int2 row = wanted[item / (orders + 1) % rowCount];
  int each = (s.boxes + CHUNK - 1) / CHUNK;
  __global const real* first = chunks + (4 * (s.first[CHUNKS] + row.x * each) + row.y) * width;
  __global real* merged = out + item / (orders + 1) * width;
  real sums[POWERS] = {0, 0, 0, 0, 0, 0};
  bool any = false;
  for (int chunk = 0; chunk < each; chunk++) {
    __global const real* part = first + 4 * chunk * width;
    sums[DOUBTS] = add(sums[DOUBTS], part[DOUBTS]);
    if (roughly(part[DOUBTS]) < min(CHUNK, s.boxes - chunk * CHUNK)) {
      for (int i = SUM; i <= (orders > 0 ? LOG_SQUARES : SUM); i++) {
        sums[i] = add(sums[i], part[i]);
      }
      if (orders > 0) {
        sums[HIGH] = !any || roughly(part[HIGH]) > roughly(sums[HIGH]) ? part[HIGH] : sums[HIGH];
        sums[LOW] = !any || roughly(part[LOW]) < roughly(sums[LOW]) ? part[LOW] : sums[LOW];
      }
      any = true;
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
  for (int chunk = 0; chunk < each; chunk++) {
    __global const real* part = first + 4 * chunk * width;
    if (roughly(part[DOUBTS]) < min(CHUNK, s.boxes - chunk * CHUNK)) {
      real factor = exponential(mul(q, sub(part[shift], sums[shift])));
      power = mulAdd(factor, part[POWERS + k], power);
      weighted = mulAdd(factor, part[POWERS + orders + k], weighted);
    }
  }
  merged[POWERS + k] = power;
  merged[POWERS + orders + k] = weighted;
}
